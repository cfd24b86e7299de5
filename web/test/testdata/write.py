"""Writes the sample tables of this folder. Needs astropy, h5py and pyarrow."""

import h5py
import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from astropy.table import Table

random = np.random.default_rng(1)
columns = {name: random.uniform(low, low + 1, 400).astype("f4") for name, low in [("ra", 150), ("dec", 2)]}

pq.write_table(pa.table(columns), "field.parquet", use_dictionary=False)
Table(columns).write("field.fits.gz", overwrite=True)
with h5py.File("field.hdf5", "w") as file:
    file.update(columns)
