"""Writes the masks in this folder and the probes that they are tested against. Needs healpy.

Every mask shows one disc, 25 degrees in radius, across RA = 0. Its northern part is wholly
observed and its southern part by a quarter. probes.csv gives healpy's value at random positions.
"""

import healpy as hp
import numpy as np
from astropy.coordinates import SkyCoord
from astropy.io import fits

NSIDE = 16
PIXELS = np.arange(12 * NSIDE**2)
random = np.random.default_rng(1)


def disc(frame="icrs"):
    lon, lat = hp.pix2ang(NSIDE, PIXELS, nest=True, lonlat=True)
    at = SkyCoord(lon, lat, unit="deg", frame=frame).icrs
    inside = at.separation(SkyCoord(5, 40, unit="deg")).deg < 25
    return np.where(inside, np.where(at.dec.deg > 40, 1, 0.25), 0).astype("f4")


def write(name, values, **options):
    hp.write_map(name + ".fits", values, overwrite=True, dtype=values.dtype, **options)


def write_healsparse(name, values, sentinel, pack=None, compress=False, **keys):
    blocks = values.reshape(48, -1)  # a coverage map of NSIDE 2
    size = blocks.shape[1]
    used = random.permutation(np.flatnonzero(shares.reshape(48, -1).any(axis=1)))
    offsets = -size * np.arange(48)
    offsets[used] += size * np.arange(1, len(used) + 1)
    data = np.concatenate([np.full(size, sentinel, values.dtype), *blocks[used]])
    if data.dtype.names:
        sparse = fits.BinTableHDU(data)
    elif compress:
        sparse = fits.CompImageHDU(data, compression_type="GZIP_2", quantize_level=0, tile_shape=(size,))
    else:
        sparse = fits.ImageHDU(pack(data) if pack else data)
    sparse.header.update(EXTNAME="SPARSE", PIXTYPE="HEALSPARSE", NSIDE=NSIDE, **keys)
    coverage = fits.PrimaryHDU(offsets)
    coverage.header.update(EXTNAME="COV", PIXTYPE="HEALSPARSE", NSIDE=2)
    fits.HDUList([coverage, sparse]).writeto(name + ".fits", overwrite=True)


shares = disc()
unseen = np.where(shares > 0, shares, hp.UNSEEN).astype("f4")
write("nested", shares, nest=True, fits_IDL=False)
write("ring-vectors", hp.reorder(unseen, n2r=True), coord="C")
write("partial-nested", unseen, nest=True, partial=True)
write("partial-ring", hp.reorder(unseen, n2r=True), partial=True)
write("galactic", disc("galactic"), nest=True, coord="G")
write("ecliptic", disc("barycentricmeanecliptic"), nest=True, coord="E")

write_healsparse("sparse", unseen, hp.UNSEEN, compress=True, SENTINEL=hp.UNSEEN)
records = np.rec.fromarrays([np.where(shares > 0, 24, -9999).astype("i2"), unseen], names="depth,fracgood")
write_healsparse("sparse-records", records, np.array((-9999, hp.UNSEEN), records.dtype), SENTINEL=-9999, PRIMARY="depth")
write_healsparse("sparse-bits", shares > 0, False, lambda bits: np.packbits(bits, bitorder="little"), SENTINEL=False, BITPACK=True)

at = SkyCoord(random.uniform(-35, 45, 300).round(3) % 360, random.uniform(10, 70, 300).round(3), unit="deg")
columns = [at.ra.deg, at.dec.deg]
for frame in "icrs", "galactic", "barycentricmeanecliptic":
    there = at.transform_to(frame).spherical
    print(frame, "has", np.sum(disc(frame) == 1), "whole pixels and", np.sum(disc(frame) == 0.25), "quarters")
    columns.append(disc(frame)[hp.ang2pix(NSIDE, there.lon.deg, there.lat.deg, nest=True, lonlat=True)])
np.savetxt("probes.csv", np.transpose(columns), "%g", ",", header="ra,dec,equatorial,galactic,ecliptic", comments="")
