"""The benchmark's analysis in TreeCorr: 12 DD counts, 6 DR and 1 RR, with 25 patches, on two threads.

Usage: treecorr_job.py GALAXIES RANDOMS exact|default
Prints its time, its peak memory and its w as JSON. Reading the files and finding the patches' centres
are not timed.
"""

import json
import resource
import sys
import time

import numpy as np
import treecorr

ra, dec, z, *q = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, unpack=True)
random_ra, random_dec = np.loadtxt(sys.argv[2], delimiter=",", skiprows=1, unpack=True)
slop = {"bin_slop": 0} if sys.argv[3] == "exact" else {}
units = {"ra_units": "deg", "dec_units": "deg"}
treecorr.set_max_omp_threads(2)
centers = treecorr.Catalog(ra=ra, dec=dec, npatch=25, rng=np.random.default_rng(0), **units).patch_centers


def catalog(weights):
    kept = weights != 0
    return treecorr.Catalog(ra=ra[kept], dec=dec[kept], w=weights[kept], patch_centers=centers, **units)


def count(*catalogs):
    """Returns the fraction of all pairs that lies in each bin."""
    nn = treecorr.NNCorrelation(min_sep=0.01, max_sep=3, nbins=15, sep_units="deg", num_threads=2, **slop)
    nn.process(*catalogs)
    return nn.weight / nn.tot


start = time.perf_counter()
randoms = treecorr.Catalog(ra=random_ra, dec=random_dec, patch_centers=centers, **units)
rr = count(randoms)
observed = np.digitize(z, [0.8, 0.9])
estimates = {}
for name, channels in {"standard": [1.0 * (observed == a) for a in range(3)], "weighted": q}.items():
    catalogs = [catalog(u) for u in channels]
    dr = [count(c, randoms) for c in catalogs]
    w = []
    for a in range(3):
        for b in range(a, 3):
            dd = count(catalogs[a]) if a == b else count(catalogs[a], catalogs[b])
            w.append(list((dd - dr[a] - dr[b]) / rr + 1))
    estimates[name] = {"w": w}
seconds = time.perf_counter() - start

peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
print(json.dumps({"version": treecorr.__version__, "seconds": seconds, "bytes": peak, "result": {"estimates": estimates}}))
