/** Where a launcher has put this process. */
export interface Launch {
  readonly rank: number;
  readonly size: number;
}

/** Those of Open MPI, of MVAPICH, of MPICH and Intel MPI, and of srun. A batch script itself has no step. */
const VARIABLES = [
  ["OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"],
  ["MV2_COMM_WORLD_RANK", "MV2_COMM_WORLD_SIZE"],
  ["PMI_RANK", "PMI_SIZE"],
  ["SLURM_PROCID", "SLURM_STEP_NUM_TASKS"],
];

/** Nothing, unless this process is one of several that are meant to work together. */
export function launchOf(environment: NodeJS.ProcessEnv): Launch | undefined {
  const found = VARIABLES.map((names) => names.map((name) => environment[name])).find(([, size]) => size);
  const [rank, size] = (found ?? []).map(Number);
  return size > 1 && environment.HJKIT_MPI !== "0" ? { rank, size } : undefined;
}
