"""Times SphereTS on the sphere spectrum. The argument is the folder of its repository."""
import json
import sys
import time

sys.path.insert(0, f"{sys.argv[1]}/src")
from sphereTS.sphere_ts import freq_response

sphere = (0.01905, 1490, 6853, 4171, 1026, 14900)
freq_response(45e3, 46e3, *sphere, 10)
start = time.process_time()
_, levels = freq_response(45e3, 260005, *sphere, 10)
print(json.dumps({"seconds": time.process_time() - start, "TS": list(levels)}))
