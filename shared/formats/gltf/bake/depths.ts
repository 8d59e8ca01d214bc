/**
 * Per slot, a depth that rises along a draw order. As many slots as possible keep their place in the setup order as
 * their depth, because each further depth costs a copy of a mesh. The others are spaced out between them.
 */
export function depthsOf(order: Int32Array): Float64Array {
  const lengths = new Int32Array(order.length)
  const previous = new Int32Array(order.length).fill(-1)
  let last = -1
  order.forEach((slot, place) => {
    for (let before = 0; before < place; before++) {
      if (order[before] > slot || lengths[before] < lengths[place]) continue
      lengths[place] = lengths[before]
      previous[place] = before
    }
    if (++lengths[place] > (last < 0 ? 0 : lengths[last])) last = place
  })

  const depths = new Float64Array(order.length)
  for (let [end, start] = [order.length, last]; end >= 0; [end, start] = [start, previous[start]]) {
    const low = start < 0 ? order[end] - 1 : order[start]
    const high = end < order.length ? order[end] : low + 1
    for (let place = Math.max(0, start); place < end; place++) {
      depths[order[place]] = low + ((high - low) * (place - start)) / (end - start)
    }
  }
  return depths
}
