# blender -b --factory-startup -P bone-heat.py -- JOBS.json RESULTS.json
import json
import sys
import time

import numpy

numpy.bool = bool  # Debian's Blender predates its numpy.
import bpy


def weigh(job):
    bpy.ops.wm.read_factory_settings(use_empty=True)
    triples = lambda values: list(zip(values[0::3], values[1::3], values[2::3]))
    mesh = bpy.data.objects.new('mesh', bpy.data.meshes.new('mesh'))
    mesh.data.from_pydata(triples(job['positions']), [], triples(job['triangles']))
    rig = bpy.data.objects.new('rig', bpy.data.armatures.new('rig'))
    for item in (mesh, rig):
        bpy.context.collection.objects.link(item)
        item.select_set(True)
    bpy.context.view_layer.objects.active = rig
    bpy.ops.object.mode_set(mode='EDIT')
    for index, bone in enumerate(job['bones']):
        made = rig.data.edit_bones.new(str(index))
        made.head, made.tail = bone['head'], bone['tail']
    bpy.ops.object.mode_set(mode='OBJECT')
    wall, cpu = time.perf_counter(), time.process_time()
    bpy.ops.object.parent_set(type='ARMATURE_AUTO')
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    bones = [int(group.name) for group in mesh.vertex_groups]
    weights = [[{'bone': bones[g.group], 'value': g.weight} for g in v.groups] for v in mesh.data.vertices]
    return {'wall': wall, 'cpu': cpu, 'weights': weights}


with open(sys.argv[-2]) as jobs, open(sys.argv[-1], 'w') as results:
    json.dump([weigh(job) for job in json.load(jobs)], results)
