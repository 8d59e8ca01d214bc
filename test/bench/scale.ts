/** `SINEW_BENCH_SCALE=10` gives the benchmarks that make their own models ten times the vertices, pixels or keys. */
export const SCALE = Number(process.env.SINEW_BENCH_SCALE ?? 1)

export const scaled = (amount: number) => (amount * SCALE).toLocaleString('en-US')
