// AssemblyScript. `npm run build` compiles it into shared/bind/auto/cholesky-module.ts.
//
// The factor is a list of supernodes: runs of columns that have the same rows. Each is a dense panel of f64, row by
// row, whose first rows are its own columns. Its diagonal holds reciprocals. Every usize is an address.

/** Per supernode and one more: its first column, and where its rows and its panel start. */
let firsts: usize = 0
let rowStarts: usize = 0
let panelStarts: usize = 0
let rows: usize = 0
let panels: usize = 0
let count: i32 = 0

export function describe(supernodes: i32, f: usize, rs: usize, ps: usize, r: usize, p: usize): void {
  count = supernodes
  firsts = f
  rowStarts = rs
  panelStarts = ps
  rows = r
  panels = p
}

function get(list: usize, index: i32): i32 {
  return load<i32>(list + ((index as usize) << 2))
}

function put(list: usize, index: i32, value: i32): void {
  store<i32>(list + ((index as usize) << 2), value)
}

function at(panel: usize, index: i32): usize {
  return panel + ((index as usize) << 3)
}

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1)
}

function dot(a: usize, b: usize, length: i32): f64 {
  let even = f64x2.splat(0)
  let odd = even
  for (; length >= 4; length -= 4, a += 32, b += 32) {
    even = f64x2.add(even, f64x2.mul(v128.load(a), v128.load(b)))
    odd = f64x2.add(odd, f64x2.mul(v128.load(a, 16), v128.load(b, 16)))
  }
  let sum = total(f64x2.add(even, odd))
  for (; length > 0; length--, a += 8, b += 8) sum += load<f64>(a) * load<f64>(b)
  return sum
}

/**
 * Overwrites the lower triangle in the panels with its Cholesky factor, looking left. `owners` gives each column's
 * supernode, and `scratch` has room for an i32 per column and three per supernode.
 */
export function factor(owners: usize, scratch: usize): void {
  // Each finished supernode waits in the list of the next one that it changes.
  const heads = scratch
  const links = heads + ((count as usize) << 2)
  const cursors = links + ((count as usize) << 2)
  const places = cursors + ((count as usize) << 2)
  memory.fill(heads, 255, (count as usize) << 2)
  for (let node = 0; node < count; node++) {
    const first = get(firsts, node)
    const width = get(firsts, node + 1) - first
    const start = get(rowStarts, node)
    const height = get(rowStarts, node + 1) - start
    const panel = at(panels, get(panelStarts, node))
    for (let row = 0; row < height; row++) put(places, get(rows, start + row), row * width - first)
    for (let source = get(heads, node); source >= 0;) {
      const next = get(links, source)
      const cursor = subtractProducts(source, get(cursors, source), first + width, panel, places)
      enlist(source, cursor, owners, heads, links, cursors)
      source = next
    }
    factorPanel(panel, width, height)
    enlist(node, start + width, owners, heads, links, cursors)
  }
}

function enlist(node: i32, cursor: i32, owners: usize, heads: usize, links: usize, cursors: usize): void {
  if (cursor >= get(rowStarts, node + 1)) return
  const owner = get(owners, get(rows, cursor))
  put(cursors, node, cursor)
  put(links, node, get(heads, owner))
  put(heads, owner, node)
}

/** Applies the source's rows from `cursor` on to a later panel. Returns its first row past that panel's columns. */
function subtractProducts(source: i32, cursor: i32, endColumn: i32, target: usize, places: usize): i32 {
  const width = get(firsts, source + 1) - get(firsts, source)
  const end = get(rowStarts, source + 1)
  const top = at(panels, get(panelStarts, source) + (cursor - get(rowStarts, source)) * width)
  let past = cursor
  while (past < end && get(rows, past) < endColumn) past++
  for (let row = cursor, left = top; row < end; row++, left = at(left, width)) {
    if (width >= 4 && row + 4 <= end) {
      subtractFourRows(row, left, cursor, min(past, row + 4), top, width, target, places)
      row += 3
      left = at(left, 3 * width)
      continue
    }
    const place = get(places, get(rows, row))
    const last = min(past, row + 1)
    for (let column = cursor, right = top; column < last; column++, right = at(right, width)) {
      const entry = at(target, place + get(rows, column))
      store<f64>(entry, load<f64>(entry) - inline.always(dot(left, right, width)))
    }
  }
  return past
}

/** Four rows share each load of a column. Some products land above the diagonal, where nothing is read. */
function subtractFourRows(
  row: i32,
  left: usize,
  from: i32,
  to: i32,
  right: usize,
  width: i32,
  target: usize,
  places: usize,
): void {
  const stride = (width as usize) << 3
  const targetA = at(target, get(places, get(rows, row)))
  const targetB = at(target, get(places, get(rows, row + 1)))
  const targetC = at(target, get(places, get(rows, row + 2)))
  const targetD = at(target, get(places, get(rows, row + 3)))
  const leftB = left + stride
  const leftC = leftB + stride
  const leftD = leftC + stride
  for (let column = from; column < to; column++, right += stride) {
    let a = f64x2.splat(0)
    let b = a
    let c = a
    let d = a
    // An odd width starts with half a pair.
    let offset = ((width & 1) as usize) << 3
    if (offset > 0) {
      const half = v128.load64_zero(right)
      a = f64x2.mul(half, v128.load(left))
      b = f64x2.mul(half, v128.load(leftB))
      c = f64x2.mul(half, v128.load(leftC))
      d = f64x2.mul(half, v128.load(leftD))
    }
    for (; offset < stride; offset += 16) {
      const pair = v128.load(right + offset)
      a = f64x2.add(a, f64x2.mul(pair, v128.load(left + offset)))
      b = f64x2.add(b, f64x2.mul(pair, v128.load(leftB + offset)))
      c = f64x2.add(c, f64x2.mul(pair, v128.load(leftC + offset)))
      d = f64x2.add(d, f64x2.mul(pair, v128.load(leftD + offset)))
    }
    const index = get(rows, column)
    inline.always(subtractAt(at(targetA, index), a))
    inline.always(subtractAt(at(targetB, index), b))
    inline.always(subtractAt(at(targetC, index), c))
    inline.always(subtractAt(at(targetD, index), d))
  }
}

function subtractAt(entry: usize, pair: v128): void {
  store<f64>(entry, load<f64>(entry) - total(pair))
}

function factorPanel(panel: usize, width: i32, height: i32): void {
  for (let row = 0, left = panel; row < height; row++, left = at(left, width)) {
    for (let column = 0, right = panel; column < min(row, width); column++, right = at(right, width)) {
      const rest = load<f64>(at(left, column)) - inline.always(dot(left, right, column))
      store<f64>(at(left, column), rest * load<f64>(at(right, column)))
    }
    if (row >= width) continue
    // Rounding must not take a pivot to zero.
    const diagonal = load<f64>(at(left, row))
    store<f64>(at(left, row), 1 / Math.sqrt(max(diagonal - dot(left, left, row), diagonal * 1e-15)))
  }
}

const LOADED: u8 = 1
const STRONG: u8 = 2
/** Smaller numbers become 0 before they can become subnormal, which makes arithmetic slow. */
const VANISHING: f32 = 1e-24

/**
 * Solves for 16 right-hand sides in place. `block` has 16 f32 per row and `marks` a byte, which is `LOADED` where the
 * row is not all 0. Afterwards it is `STRONG` where a solution exceeds `faint`. Away from its loads a solution only
 * falls, so parts that have no load and no strong row round them are left at 0.
 */
export function solve(block: usize, marks: usize, faint: f32): void {
  for (let node = 0; node < count; node++) if (isMarked(node, marks)) substituteForward(node, block, marks)
  for (let node = count - 1; node >= 0; node--) {
    if (isMarked(node, marks) || bordersOnStrong(node, marks)) substituteBack(node, block, marks, faint)
  }
}

function isMarked(node: i32, marks: usize): bool {
  for (let row = get(firsts, node); row < get(firsts, node + 1); row++) if (load<u8>(marks + row)) return true
  return false
}

function bordersOnStrong(node: i32, marks: usize): bool {
  for (let row = get(rowStarts, node), end = get(rowStarts, node + 1); row < end; row++) {
    if (load<u8>(marks + get(rows, row)) & STRONG) return true
  }
  return false
}

function settle(values: v128, scale: v128): v128 {
  const scaled = f32x4.mul(values, scale)
  return v128.and(scaled, f32x4.gt(f32x4.abs(scaled), f32x4.splat(VANISHING)))
}

function spread(entry: usize): v128 {
  return f32x4.splat(load<f64>(entry) as f32)
}

function substituteForward(node: i32, block: usize, marks: usize): void {
  const width = get(firsts, node + 1) - get(firsts, node)
  const start = get(rowStarts, node)
  const height = get(rowStarts, node + 1) - start
  const own = block + ((get(firsts, node) as usize) << 6)
  // The first row below leads to the next supernode that this one loads, and so on to all of them.
  if (height > width) store<u8>(marks + get(rows, start + width), LOADED)
  for (let row = 0, left = at(panels, get(panelStarts, node)); row < height; row++, left = at(left, width)) {
    const target = block + ((get(rows, start + row) as usize) << 6)
    let a = v128.load(target)
    let b = v128.load(target, 16)
    let c = v128.load(target, 32)
    let d = v128.load(target, 48)
    for (let entry = left, end = at(left, min(row, width)), known = own; entry < end; entry += 8, known += 64) {
      const value = spread(entry)
      a = f32x4.sub(a, f32x4.mul(value, v128.load(known)))
      b = f32x4.sub(b, f32x4.mul(value, v128.load(known, 16)))
      c = f32x4.sub(c, f32x4.mul(value, v128.load(known, 32)))
      d = f32x4.sub(d, f32x4.mul(value, v128.load(known, 48)))
    }
    const scale = row < width ? spread(at(left, row)) : f32x4.splat(1)
    v128.store(target, inline.always(settle(a, scale)))
    v128.store(target, inline.always(settle(b, scale)), 16)
    v128.store(target, inline.always(settle(c, scale)), 32)
    v128.store(target, inline.always(settle(d, scale)), 48)
  }
}

function substituteBack(node: i32, block: usize, marks: usize, faint: f32): void {
  const width = get(firsts, node + 1) - get(firsts, node)
  const start = get(rowStarts, node)
  const height = get(rowStarts, node + 1) - start
  const panel = at(panels, get(panelStarts, node))
  for (let column = width - 1; column >= 0; column--) {
    const target = block + (((get(firsts, node) + column) as usize) << 6)
    const diagonal = at(panel, column * width + column)
    let a = v128.load(target)
    let b = v128.load(target, 16)
    let c = v128.load(target, 32)
    let d = v128.load(target, 48)
    for (let row = column + 1, entry = at(diagonal, width); row < height; row++, entry = at(entry, width)) {
      const known = block + ((get(rows, start + row) as usize) << 6)
      const value = spread(entry)
      a = f32x4.sub(a, f32x4.mul(value, v128.load(known)))
      b = f32x4.sub(b, f32x4.mul(value, v128.load(known, 16)))
      c = f32x4.sub(c, f32x4.mul(value, v128.load(known, 32)))
      d = f32x4.sub(d, f32x4.mul(value, v128.load(known, 48)))
    }
    const scale = spread(diagonal)
    v128.store(target, inline.always(settle(a, scale)))
    v128.store(target, inline.always(settle(b, scale)), 16)
    v128.store(target, inline.always(settle(c, scale)), 32)
    v128.store(target, inline.always(settle(d, scale)), 48)
    const largest = f32x4.mul(f32x4.pmax(f32x4.pmax(a, b), f32x4.pmax(c, d)), scale)
    if (v128.any_true(f32x4.gt(largest, f32x4.splat(faint)))) store<u8>(marks + get(firsts, node) + column, STRONG)
  }
}
