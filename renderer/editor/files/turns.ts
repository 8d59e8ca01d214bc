/** Gives a function that runs the tasks handed to it one after another, whether they succeed or not. */
export function takingTurns(): <Result>(task: () => Promise<Result>) => Promise<Result> {
  let latest: Promise<unknown> = Promise.resolve()
  return (task) => {
    const result = latest.then(task)
    latest = result.catch(() => undefined)
    return result
  }
}
