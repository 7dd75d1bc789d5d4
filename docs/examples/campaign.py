"""Imports the passes of a sea and a regular run, puts one right, pools the sea and compares. Needs only Python.

Usage: campaign.py http://127.0.0.1:5080 REGULAR.csv PASS.csv PASS.csv ...
"""
import base64
import json
import pathlib
import sys
import urllib.error
import urllib.request

server, regular, *passes = sys.argv[1:]

# Your own conditions, in m, s, m/s and degrees at model scale.
COURSE = {"speed": 0, "heading": 180}
WAVE = {"waveHeight": 0.06, "wavePeriod": 1.7}
SEA = {"waveHeight": 0.1, "wavePeriod": 1.7, "peakEnhancement": 1}


def call(route, **fields):
    request = urllib.request.Request(f"{server}/v1/{route}", json.dumps(fields).encode(), {"Content-Type": "application/json"})
    try:
        with urllib.request.urlopen(request, timeout=300) as reply:
            return json.load(reply)
    except urllib.error.HTTPError as refusal:
        sys.exit(json.load(refusal)["message"])


def store(file, **conditions):
    path = pathlib.Path(file)
    return call("files/import", fileName=path.name, content=base64.b64encode(path.read_bytes()).decode(), conditions=conditions)["run"]


run = store(regular, kind="regular", **COURSE, **WAVE | {"waveHeight": WAVE["waveHeight"] / 2})
call("amend", runs=run, reason="The amplitude was typed for the height", conditions=WAVE)

runs = ",".join(store(file, kind="irregular", **COURSE, **SEA) for file in passes)
sea = call("seas/analyze", runs=runs)["seaState"]
height, unit = sea["irregular"]["sea"]["significantHeight"], sea["irregular"]["waveUnit"]
print(f"{len(sea['runs'])} passes pooled: Hm0 {height:.3f} {unit}, {sea['encounters']:.0f} encounters")

compared = call("compare")
for point in compared["points"]:
    if point["response"] == "vbm" and point["counted"]:
        print(f"run {point['run']}, vbm at {point['station']}: {point['measured']:.5f}, theory {point['predicted']:.5f}")
for left_out in compared["leftOut"]:
    print(f"run {left_out['run']} is left out: {left_out['reason']}")
