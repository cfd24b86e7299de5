"""Prints, as JSON, what astropy and sacc find in the ECSV and SACC files that are named."""

import json
import sys
import warnings

import sacc
from astropy.io import fits
from astropy.table import Table


def ecsv(path):
    table = Table.read(path, encoding="utf-8")
    return {
        "columns": {name: table[name].tolist() for name in table.colnames},
        "arcmin": table["theta"].to("arcmin").value.tolist(),
        "meta": table.meta,
    }


def two_point(path):
    with fits.open(path) as hdus:
        hdus.verify("exception")
    data = sacc.Sacc.load_fits(path)
    return {
        "points": [{"type": p.data_type, "tracers": p.tracers, "value": p.value, **p.tags} for p in data.data],
        "covariance": data.covariance and data.covariance.dense.tolist(),
        "tracers": {
            name: {"quantity": t.quantity, **{key: getattr(t, key).tolist() for key in ("z", "nz") if hasattr(t, key)}}
            for name, t in data.tracers.items()
        },
        "metadata": data.metadata,
    }


warnings.simplefilter("error")
print(json.dumps([ecsv(path) if path.endswith(".ecsv") else two_point(path) for path in sys.argv[1:]]))
