/** The keys of `runtime` in WDL 1.1, with its hints. */
export const RUNTIME_KEYS = (
  "container cpu memory gpu disks maxRetries returnCodes " +
  "maxCpu maxMemory shortTask localizationOptional inputs outputs"
).split(" ");

/** The keys of `requirements`, with their older spellings. */
export const REQUIREMENT_KEYS =
  "container docker cpu memory gpu fpga disks max_retries maxRetries return_codes returnCodes".split(
    " ",
  );

/** What Cromwell's back ends read beyond those. */
export const CROMWELL_KEYS = (
  "docker preemptible bootDiskSizeGb zones noAddress cpuPlatform predefinedMachineType " +
  "gpuType gpuCount nvidiaDriverVersion checkpointFile useDockerImageCache " +
  "continueOnReturnCode failOnStderr backend docker_user dockerWorkingDir " +
  "cpuMin cpuMax memoryMin memoryMax disk queueArn awsBatchRetryAttempts"
).split(" ");
