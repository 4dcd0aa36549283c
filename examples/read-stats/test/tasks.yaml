measure_reads:
  - name: counts_either_case
    inputs:
      fastq: [mixed_case.fastq]
    assertions:
      outputs:
        reads: [IntEquals: 2]
        bases: [IntEquals: 14]
        gc_bases: [IntEquals: 4]
  - name: takes_an_empty_file
    inputs:
      fastq: [empty.fastq]
    assertions:
      outputs:
        reads: [IntEquals: 0]
        bases: [IntEquals: 0]

write_table:
  - name: sorts_below_the_header
    inputs:
      rows:
        - [[liver, "3"], [lung, "2"]]
        - [[lung, "2"], [liver, "3"]]
      columns:
        - [sample, reads]
    assertions:
      outputs:
        table:
          - Name: table.tsv
          - Text: { StrEquals: "sample\treads\nliver\t3\nlung\t2\n" }
