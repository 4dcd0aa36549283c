read_stats:
  - name: tabulates_each_sample
    inputs:
      samples:
        - - { name: rich, fastq: all_gc.fastq }
          - { name: mixed, fastq: mixed_case.fastq }
          - { name: blank, fastq: empty.fastq }
    assertions:
      outputs:
        summary:
          - LineCount: 4
          - Text:
              - Matches: ^rich\t1\t100$
              - Matches: ^mixed\t2\t28$
              - Matches: ^blank\t0\t0$
  - name: names_a_sample_that_is_one_read_short
    inputs:
      $depths:
        samples:
          - [{ name: shallow, fastq: empty.fastq }]
          - [{ name: shallow, fastq: all_gc.fastq }, { name: deep, fastq: mixed_case.fastq }]
        min_reads: [1, 2]
    assertions:
      outputs:
        shallow_samples:
          - Length: 1
          - First: { StrEquals: shallow }
