import { NO_FILES } from '../../../shared/formats/files.ts'
import { readRig } from '../../../shared/formats/index.ts'

export const VERSIONS = ['3.8', '4.0', '4.1', '4.2', '4.3']

export const bytesOf = (source) =>
  source instanceof Uint8Array
    ? source
    : new TextEncoder().encode(typeof source === 'string' ? source : JSON.stringify(source))

/** `source` is bytes, text or a value to write as JSON. */
export function read(source, neighbours = NO_FILES, name = source instanceof Uint8Array ? 'a.skel' : 'a.json') {
  return readRig({ name, bytes: bytesOf(source), neighbours })
}

export const skeleton = (version, parts = {}) => ({
  skeleton: { spine: `${version}.1` },
  bones: [{ name: 'root' }],
  ...parts,
})

/** A skeleton with every part that its version has, and none of the behaviours that later changed. */
export function sampleSkeleton(version: string) {
  const since = (first, value, before = {}) => (version >= first ? value : before)
  const mixes = (rotate, x, scale?, shear?) =>
    since(
      '4.0',
      {
        mixRotate: rotate,
        mixX: x,
        mixY: 0.125,
        ...(scale && { mixScaleX: scale, mixScaleY: 0.25, mixShearY: shear }),
      },
      { rotateMix: rotate, translateMix: x, ...(scale && { scaleMix: scale, shearMix: shear }) },
    )
  /** For a span from time 0 to 1, with one pair of control values per channel. */
  const curve = (...channels) =>
    since('4.0', { curve: channels.flatMap(([a, b]) => [0.25, a, 0.5, b]) }, { curve: 0.25, c2: 0.125, c3: 0.5 })
  const single = (name, from, to) => {
    const field = since('4.0', 'value', name)
    return [
      { [field]: from, ...curve([to, from]) },
      { time: 1, [field]: to },
    ]
  }
  const pair = [
    { x: 1.5, y: 0.75, ...curve([2, 1], [1, 2]) },
    { time: 1, x: 2, y: 1.25, curve: 'stepped' },
    { time: 2 },
  ]
  const colors = (count, from, to) => [
    { ...from, ...curve(...Array(count).fill([0.25, 0.75])) },
    { time: 1, ...to },
  ]

  const properties = {
    rotate: { offset: 5, to: { x: { offset: -10, scale: 0.5, max: 30 }, rotate: { max: 45 } } },
    y: {
      to: { y: { max: 20 }, scaleX: { offset: 1, scale: 0.125, max: 2 }, scaleY: { offset: 1, max: 1.5 }, shearY: {} },
    },
  }
  const constraints = {
    ik: [
      { name: 'reach', bones: ['arm', 'hand'], target: 'goal', mix: 0.75, softness: 4, bendPositive: false },
      {
        name: 'look',
        bones: ['head'],
        target: 'goal',
        compress: true,
        stretch: true,
        ...since('4.3', { scaleY: 'volume' }, { uniform: true }),
      },
    ],
    transform: [
      {
        name: 'follow',
        bones: ['shadow'],
        ...since('4.3', { source: 'hand', localSource: true, clamp: true, properties }, { target: 'hand' }),
        ...{ rotation: 10, x: 3, y: -4, scaleX: 0.25, scaleY: 0.5, shearY: 6, ...mixes(0.5, 0.25, 0.75, 0.5) },
      },
    ],
    path: [
      {
        ...{ name: 'ride', skin: true, bones: ['cart'], [since('4.3', 'slot', 'target')]: 'rail', rotation: 15 },
        ...{
          positionMode: 'fixed',
          spacingMode: 'percent',
          rotateMode: 'chainScale',
          position: 20,
          spacing: 0.25,
          ...mixes(0.5, 1),
        },
      },
    ],
    ...since('4.2', {
      physics: [
        {
          ...{
            name: 'sway',
            bone: 'tail',
            x: 0.5,
            rotate: 1,
            scaleX: 0.25,
            limit: 300,
            fps: 30,
            inertia: 0.75,
            strength: 50,
          },
          ...{
            damping: 0.5,
            mass: 2,
            wind: 3,
            gravity: 4,
            mix: 0.5,
            windGlobal: true,
            ...since('4.3', { scaleY: 'volume' }),
          },
        },
      ],
    }),
    ...since('4.3', {
      slider: [
        { name: 'dial', animation: 'nod', time: 0.25, mix: 0.5, additive: true },
        {
          name: 'lever',
          animation: 'nod',
          loop: true,
          bone: 'goal',
          property: 'x',
          local: true,
          from: 10,
          to: 0.125,
          scale: 0.0625,
        },
      ],
    }),
  }
  const listed = Object.entries(constraints).flatMap(([type, list]) =>
    list.map((item) => Object.assign(item, { type })),
  )
  if (version < '4.3') listed.forEach((item, index) => (item.order = listed.length - 1 - index))

  const size = { width: 16, height: 8 }
  const sequence = since('4.1', { sequence: { count: 3, start: 9, digits: 2, setup: 1 } })
  const quad = { type: 'mesh', uvs: [0, 1, 1, 1, 1, 0, 0, 0], triangles: [0, 1, 2, 2, 3, 0], hull: 4, ...size }
  const weighted = [1, 1, 0, -5, 1, 2, 1, 40, -5, 0.5, 2, 3, -4, 0.5, 2, 1, 40, 5, 0.25, 2, 1, 6, 0.75, 1, 2, 20, 5, 1]
  const link = (source, follows) => ({
    ...{ type: 'linkedmesh', path: 'red', color: 'ff8080ff', ...size },
    ...{ [since('4.3', 'source', 'parent')]: source, [since('4.1', 'timelines', 'deform')]: follows },
  })
  const deform = (keys) => since('4.1', { deform: keys }, keys)
  const bend = deform([{ offset: 1, vertices: [2, 3, -4], ...curve([0.125, 0.75]) }, { time: 1 }])

  return {
    skeleton: { spine: `${version}.1`, fps: 24, images: './art/', ...since('4.2', { referenceScale: 50 }) },
    bones: [
      { name: 'root' },
      { name: 'arm', parent: 'root', length: 40, x: 5, y: 10, rotation: 30, color: 'ff0000ff' },
      { name: 'hand', parent: 'arm', length: 30, x: 40, rotation: -20 },
      { name: 'goal', parent: 'root', x: 45, y: 35 },
      { name: 'head', parent: 'root', length: 20, y: 60 },
      { name: 'shadow', parent: 'root', x: -20 },
      { name: 'cart', parent: 'root', length: 10, skin: true },
      {
        name: 'tail',
        parent: 'head',
        length: 25,
        scaleX: 1.5,
        scaleY: 0.5,
        [since('4.2', 'inherit', 'transform')]: 'noScale',
      },
      { name: 'é尾', parent: 'root', shearX: 5, shearY: -10 },
    ],
    slots: [
      { name: 'clip', bone: 'root', attachment: 'clip' },
      { name: 'sleeve', bone: 'arm', attachment: 'sleeve', color: '80ff40c0', dark: '102030', blend: 'screen' },
      { name: 'face', bone: 'head', attachment: 'face', dark: 'ffffff' },
      { name: 'flag', bone: 'é尾', attachment: 'flag' },
      { name: 'rail', bone: 'root', attachment: 'rail' },
      { name: 'marks', bone: 'shadow', attachment: 'echo' },
    ],
    ...since('4.3', { constraints: listed }, constraints),
    skins: [
      {
        name: 'default',
        attachments: {
          clip: {
            clip: {
              type: 'clipping',
              end: 'face',
              vertexCount: 3,
              vertices: [0, 0, 90, 0, 0, 90],
              color: '112233ff',
              ...since('4.3', { inverse: true }),
            },
          },
          sleeve: { sleeve: { ...quad, vertices: weighted, edges: [0, 4] } },
          face: {
            face: {
              name: 'smile',
              path: 'faces/',
              x: 2,
              y: 3,
              rotation: 90,
              scaleX: 2,
              color: 'c0c0c0ff',
              ...size,
              ...sequence,
            },
          },
          flag: { flag: { ...quad, vertices: [0, 0, 16, 0, 16, 8, 0, 8], edges: [] } },
          rail: {
            rail: {
              type: 'path',
              closed: true,
              constantSpeed: false,
              vertexCount: 6,
              lengths: [90, 180],
              color: '445566ff',
              vertices: [0, -30, 0, 0, 0, 30, 60, 30, 60, 0, 60, -30],
            },
          },
          marks: {
            box: { type: 'boundingbox', vertexCount: 4, vertices: weighted, color: '778899ff' },
            muzzle: { type: 'point', x: 4, y: 5, rotation: 6, color: 'aabbccff' },
            ...since('4.3', { echo: { ...link('flag', true), slot: 'flag' } }),
          },
        },
      },
      { name: 'red', attachments: { sleeve: { sleeve: link('sleeve', true) }, flag: { flag: link('flag', false) } } },
      { name: 'riding', bones: ['cart'], path: ['ride'], attachments: {} },
    ],
    events: { step: { int: -3, float: 0.5, string: 'left' }, bang: { audio: 'bang.ogg', volume: 0.5, balance: -0.25 } },
    animations: {
      nod: { bones: { é尾: { rotate: single('angle', 10, 50) } } },
      all: {
        slots: {
          sleeve: {
            [since('4.0', 'rgba2', 'twoColor')]: colors(
              7,
              { light: 'ff000080', dark: '00ff00' },
              { light: '0000ffff', dark: '804020' },
            ),
          },
          face: {
            attachment: [
              { time: 1.25, name: null },
              { time: 1.5, name: 'face' },
            ],
            ...since('4.0', {
              rgb2: colors(6, { light: 'ff0000', dark: '00ff00' }, { light: '0000ff', dark: '804020' }),
            }),
          },
          flag: since(
            '4.0',
            { rgb: colors(3, { color: 'ff0000' }, { color: '00ff80' }), alpha: single('', 0, 1) },
            { color: colors(4, { color: 'ff000080' }, { color: '00ff80ff' }) },
          ),
        },
        bones: {
          goal: { translate: pair },
          é尾: { rotate: single('angle', 170, -170), scale: pair, shear: pair },
          ...since('4.0', {
            tail: {
              ...Object.fromEntries(
                ['translatex', 'translatey', 'scalex', 'scaley'].map((name) => [name, single('', 1, 2)]),
              ),
              ...since('4.2', { inherit: [{ time: 0.5, inherit: 'onlyTranslation' }] }),
            },
          }),
        },
        ik: {
          reach: [
            { mix: 0.5, softness: 2, ...curve([0.25, 1], [3, 1]) },
            { time: 1, bendPositive: false, curve: 'stepped' },
            { time: 2, mix: 0, compress: true },
          ],
        },
        transform: {
          follow: [
            { ...mixes(1, 0.5, 0.25, 0.5), ...curve(...Array(6).fill([0.5, 0.5])) },
            { time: 1, ...mixes(0.25, 1, 1, 0.5) },
          ],
        },
        path: {
          ride: {
            position: single('position', 10, 120),
            spacing: single('spacing', 0.25, 0.5),
            mix: [mixes(1, 0.5), { time: 1, ...mixes(0.5, 1) }],
          },
        },
        ...since('4.2', {
          physics: {
            sway: { mass: single('', 1, 3), mix: single('', 1, 0.5), reset: [{ time: 1 }] },
            '': { wind: single('', 0, 9) },
          },
        }),
        ...since('4.3', { slider: { dial: { time: single('', 0, 1), mix: single('', 1, 0.25) } } }),
        [since('4.1', 'attachments', 'deform')]: {
          default: {
            sleeve: { sleeve: bend },
            flag: { flag: bend },
            ...since('4.1', {
              face: {
                face: {
                  sequence: [
                    { mode: 'pingpong', index: 1, delay: 0.25 },
                    { time: 1, mode: 'loopReverse' },
                  ],
                },
              },
            }),
          },
        },
        drawOrder: [
          {
            time: 0.25,
            offsets: [
              { slot: 'sleeve', offset: 2 },
              { slot: 'face', offset: -2 },
            ],
          },
          { time: 0.75 },
        ],
        ...since('4.3', {
          drawOrderFolder: [
            { slots: ['sleeve', 'flag'], keys: [{ time: 1, offsets: [{ slot: 'flag', offset: -1 }] }] },
          ],
        }),
        events: [
          { time: 0.5, name: 'step', int: 7 },
          { time: 1, name: 'bang', string: 'loud', volume: 0.75, balance: 0.5 },
        ],
      },
    },
  }
}
