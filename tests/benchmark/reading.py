#!/usr/bin/python3
"""Reading a large ensemble, beside netCDF4-python.

Usage: tests/benchmark/reading.py BUILD_DIR [SCRATCH_DIR]
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

SHAPE = (24, 97, 200, 200)  # members, times, rows, columns
MEGABYTES = 2 * 4 * SHAPE[0] * SHAPE[1] * SHAPE[2] * SHAPE[3] / 1e6
MEMORY_BUDGET = 1.3 * MEGABYTES + 150
TIME_BUDGET = 1.5  # times netCDF4-python's

# Both run in a process of their own, so that this one stays small: a child's peak memory starts
# from its parent's.
WRITE = '''
import sys, netCDF4, numpy as np
path, storage, members, times, rows, columns = *sys.argv[1:3], *map(int, sys.argv[3:])
with netCDF4.Dataset(path, 'w', format='NETCDF3_64BIT_OFFSET' if storage == 'classic' else 'NETCDF4') as file:
    axes = {'realization': (np.arange(members), '1'), 'time': (np.arange(times), 'hours since 2026-01-01'),
            'lat': (np.linspace(40, 44, rows), 'degrees_north'), 'lon': (np.linspace(-70, -65, columns), 'degrees_east')}
    for name, (values, units) in axes.items():
        file.createDimension(name, len(values))
        file.createVariable(name, 'f8', name)[:] = values
        file[name].units = units
    t, y, x = np.ix_(*(np.arange(n, dtype='f4') for n in (times, rows, columns)))
    land = np.broadcast_to(np.hypot(x - 60, y - 90) < 35, (times, rows, columns))
    for phase, name in enumerate('uv'):
        var = file.createVariable(name, 'f4', list(axes), fill_value=-999, zlib=storage == 'deflated', complevel=1)
        var.units = 'm s-1'
        group = var.chunking()[0] if storage == 'deflated' else 1
        for m in range(0, members, group):
            var[m:m + group] = [np.where(land, -999, np.round(0.4 * np.sin(x / 17 + t / 9 + k) * np.cos(y / 13 + phase), 3))
                                for k in range(m, min(m + group, members))]
'''

READ = '''
import sys, time, netCDF4
start = time.perf_counter()
with netCDF4.Dataset(sys.argv[1]) as file:
    u, v = file['u'][:], file['v'][:]
print(time.perf_counter() - start)
'''


@dataclass(frozen=True)
class Reading:
    seconds: float  # the whole of `fairtide-cli info`, start-up included
    python_seconds: float  # opening the file and reading u and v, start-up not included
    peak_megabytes: float

    @property
    def ratio(self) -> float:
        return self.seconds / self.python_seconds


def run_python(script: str, *arguments: object) -> str:
    command = ['/usr/bin/python3', '-c', script, *map(str, arguments)]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def run_fairtide(build: Path, path: Path) -> tuple[float, float]:
    """Seconds, and megabytes at the peak."""
    start = time.perf_counter()
    with subprocess.Popen([build / 'src/cli/fairtide-cli', 'info', '--json', path], stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    seconds = time.perf_counter() - start

    info = json.loads(output)
    if len(info['members']) != SHAPE[0] or info['warnings']:
        raise RuntimeError(f'{path} was not read whole: {info["warnings"]}')
    return seconds, usage.ru_maxrss * 1024 / 1e6


def measure(build: Path, scratch: Path, storage: str = 'contiguous', repeats: int = 3) -> Reading:
    """The best of @repeats runs of each, in turn, on a file in the page cache.

    @storage is 'contiguous' or 'deflated' for NetCDF-4, or 'classic'.
    """
    with tempfile.TemporaryDirectory(dir=scratch) as folder:
        path = Path(folder) / 'ensemble.nc'
        run_python(WRITE, path, storage, *SHAPE)
        runs = [(*run_fairtide(build, path), float(run_python(READ, path))) for _ in range(repeats)]
    seconds, megabytes, python_seconds = zip(*runs)
    return Reading(min(seconds), min(python_seconds), max(megabytes))


def main() -> None:
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    scratch = Path(sys.argv[2] if len(sys.argv) == 3 else tempfile.gettempdir())
    for storage in ('contiguous', 'deflated', 'classic'):
        reading = measure(Path(sys.argv[1]), scratch, storage)
        print(f'{storage:10}  {reading.seconds:.2f} s, {reading.ratio:.2f} × netCDF4-python (at most {TIME_BUDGET}); '
              f'{reading.peak_megabytes:.0f} MB (at most {MEMORY_BUDGET:.0f})', flush=True)


if __name__ == '__main__':
    main()
