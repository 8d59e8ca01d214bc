"""Imports each .glb named after `--`, and prints a line of JSON for it."""
import json
import sys

import bpy
import numpy

numpy.bool = bool  # The importer of Debian's Blender 3.4 uses this name, which NumPy has since dropped.

for path in sys.argv[sys.argv.index('--') + 1:]:
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.ops.import_scene.gltf(filepath=path)
    meshes = [item for item in bpy.context.scene.objects if item.type == 'MESH' and item.vertex_groups]
    sums = [sum(group.weight for group in vertex.groups) for item in meshes for vertex in item.data.vertices]
    print('IMPORTED', json.dumps({
        'parents': {bone.name: bone.parent and bone.parent.name for rig in bpy.data.armatures for bone in rig.bones},
        'armatures': len(bpy.data.armatures),
        'weighted': sorted({item.vertex_groups[group.group].name for item in meshes
                            for vertex in item.data.vertices for group in vertex.groups if group.weight > 0}),
        'worstSum': max(abs(total - 1) for total in sums),
        'deformed': all(any(step.type == 'ARMATURE' for step in item.modifiers) for item in meshes),
    }))
