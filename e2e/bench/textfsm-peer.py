# The report workload by TextFSM: textfsm-peer.py INPUT OUTPUT. It prints its CPU time to descriptor 3, as usage.cjs does.
import io
import json
import os
import resource
import sys

import textfsm

TEMPLATE = r"""Value Filldown number (\d+)
Value Filldown town (.+)
Value Filldown depth (\S+)
Value Required day (\S+)
Value pump (\d+)
Value action (\w+)
Value pressure (\S+)

Start
  ^\s+${day} pump ${pump} ${action} at ${pressure} bar -> Record
  ^\s+Town: ${town}
  ^\s+Depth: ${depth}
  ^Station ${number}
"""

with open(sys.argv[1], encoding="utf-8") as report, open(sys.argv[2], "w") as output:
    json.dump(textfsm.TextFSM(io.StringIO(TEMPLATE)).ParseText(report.read()), output)
usage = resource.getrusage(resource.RUSAGE_SELF)
os.write(3, json.dumps({"cpu": 1000 * (usage.ru_utime + usage.ru_stime)}).encode())
