import { ARM, box, materials, mkm, motion, mqo, mqx, object, track, TRIANGLE } from '../formats/mqo/samples.ts'

const SKIN = box([2, -1, -1], [15, 1, 1], 2)
const DETAILED = '3 V(0 1 2) M(2) UV(0 0 1 0 1 1) COL(1 2 3) N(2 0 0 0 1 0) CRS(0 1 0)'
const SHADER = 'MaterialEx2 1 {\nmaterial 2 {\nshadername "glTF"\nshaderparam 1 {\nmetallic float 0.5\n}\n}\n}'

export const MQO = mqo(
  'IncludeXml "a.mqx"',
  materials('a[]', 'b', '"c" col(1 1 1 1) dif(0.8) power(5) tex("page.png") aplane("page.png")'),
  SHADER,
  object('bone:a', { ...ARM, faces: [...ARM.faces, '2 V(2 4)'] }, 'mirror 1'),
  object('sdef:skin', SKIN, 'uid 1', 'patch 3', 'segment 1', 'mirror 2', 'mirror_axis 1', 'facet 60'),
  object('elem:x-skin', SKIN, 'depth 1', 'visible 0'),
  object('anchor|skin', box([0, -2, -2], [9, 2, 2], 0)),
  object('part-a[]', { ...TRIANGLE, faces: [DETAILED] }, 'vertexattr {\nuid {\n1\n2\n3\n}\ncolor {\n0 255\n}\n}'),
  object('body', SKIN, 'uid 2', 'mirror 1'),
  object('fat', box([2, -3, -1], [15, 3, 1], 2)),
)

const TURN = track('b', { 0: [0, 0, 0, 1], 4: [0, 1, 0, 1], 9: [0, 0, 0, -1] }, 'spline')
export const MKM = mkm(
  motion('m', 9, 'loop = 1', motion('a.mqo', 9, TURN), track('a.mqo', { 0: [0, 1, 0], 9: [2, 0, 0] })),
)

export const MQX = mqx(
  `<BoneSet2>
<Bone id="1" name="p" pos="0,0,0"><W obj="2">
<V v="1" w="50"/>
<V v="2" w="9"/>
</W></Bone>
<Bone id="2" name="q" parent="1" pos="1,2.5,3"/>
</BoneSet2>`,
  `<Plugin.56A31D20.C452C6DB><MorphSet><TargetList base="body">
<Target name="fat"/>
</TargetList></MorphSet></Plugin.56A31D20.C452C6DB>`,
)

export const OLD_MQX = mqx(`<BoneSet>
<Bone id="1" name="p" rtX="0" rtY="0" rtZ="0" tpX="0" tpY="4" tpZ="0"><P id="0"/></Bone>
<Bone id="2" name="q" rtX="0" rtY="4" rtZ="0" tpX="3" tpY="4" tpZ="0"><P id="1"/>
<W oi="2" vi="2" w="100"/>
</Bone></BoneSet>`)

export const OBJ = `mtllib a.mtl
v 0 0 0
v 0 1.5 0
v 1 0 0
v 0 0 1
v 1 1 1 1 0 0
vt 0 0.25
vn 0 0 1
o a
usemtl m
s 1
f 1/1/1 2/1 3 4//1 5
g b
usemtl n
f -1 -2 -3
`

export const MTL = `newmtl m
Kd 1 0.5 0
Ns 10
d 0.5
map_Kd -s 2 2 -o 0.5 0 -clamp on page.png
map_d page.png
norm page.png
newmtl n
Ke 0.25 0 0
bump -bm 2 page.png
`

/** Both name the images of `sampleSkeleton`, on a page of 16 by 16. */
export const ATLAS = `page.png
size: 16, 16
pma: true
sleeve
bounds: 0, 0, 6, 4
offsets: 1, 2, 16, 8
flag
bounds: 8, 0, 8, 4
rotate: 90
red
bounds: 0, 8, 16, 8
`

export const OLD_ATLAS = `
page.png
size: 16,16
format: RGBA8888
sleeve
  rotate: true
  xy: 1, 0
  size: 6, 4
  orig: 16, 8
  offset: 2, 0
  index: -1
`
