"""Writes the samples in this folder with Astropy, whose reading of them the tests state.

Run it here: python write.py
"""

import numpy as np
from astropy.io import fits, votable
from astropy.table import MaskedColumn, Table

t = Table()
t["id"] = np.array([9007199254740993, -5, 3], dtype="i8")
t["ra"] = [10.5, 200.25, 359.875]
t["dec"] = np.array([-1.5, 0.25, np.nan], dtype="f4")
t["name"] = ["NGC 1", "a<b&c", "x"]
t["n"] = MaskedColumn([7, 0, -9], mask=[0, 1, 0], dtype="i2", fill_value=-99)
t["ok"] = [True, False, True]
t["pdf"] = [[0.5, 0.25], [1, 2], [3, 4]]
t["ra"].unit = "deg"
t["ra"].description = "Long enough to be folded, with a comma, a {brace} and unit: rad in it, so that it tests the YAML"
t["ra"].meta = {"ucd": "pos.eq.ra"}
t.meta["SURVEY"] = "it's ours"

t.write("sample.ecsv", overwrite=True)
t.write("sample_comma.ecsv", delimiter=",", overwrite=True)
t.write("sample.fits", overwrite=True)
for form in ["tabledata", "binary", "binary2"]:
    document = votable.from_table(t)
    document.get_first_table().fields[4].values.null = -99
    document.to_xml(f"sample_{form}.vot", tabledata_format=form)
flat = t["id", "ra", "dec", "name", "n"]
flat.meta = {}
flat["dec"] = MaskedColumn([-1.5, 0.25, 0], mask=[0, 0, 1])
flat.write("sample.tbl", format="ascii.ipac", overwrite=True)
for style in ["fixed_width", "fixed_width_two_line", "rst", "mrt"]:
    flat.write(f"sample_{style}.txt", format=f"ascii.{style}", overwrite=True)

ragged = np.array([np.ma.array(v, mask=np.zeros(len(v))) for v in [[1.5], [], [2.5, 3.5, 4.5]]], dtype=object)
for form in ["tabledata", "binary2"]:
    document = votable.from_table(Table({"v": ragged, "word": ["θ", "", "ω²"]}))
    document.to_xml(f"ragged_{form}.vot", tabledata_format=form)

kinds = fits.BinTableHDU.from_columns(
    [
        fits.Column("u64", "K", bzero=2**63, array=np.array([2**64 - 1, 1, 2**63], dtype="u8")),
        fits.Column("u16", "I", bzero=2**15, array=np.array([65535, 0, 1], dtype="u2")),
        fits.Column("bits", "10X", array=np.eye(3, 10, 7, dtype=bool)),
        fits.Column("scaled", "J", null=-1, array=[4, -1, 6]),
        fits.Column("complex", "C", array=[1 + 2j, 3 + 4j, 5 + 6j]),
        fits.Column("v", "PD()", array=ragged),
        fits.Column("word", "QA()", array=["one", "", "three"]),
        fits.Column("byte", "B", array=[255, 0, 1]),
    ],
    name="KINDS",
)
kinds.header.update(TSCAL4=0.5, TZERO4=100, LONG="long " * 20 + "end")
kinds.header["HIERARCH ESO DET"] = 3
text = fits.TableHDU.from_columns(
    [
        fits.Column("ra", "D16.8", unit="deg", array=[10.5, 200.25]),
        fits.Column("n", "I4", null="-99", array=[7, -99]),
        fits.Column("dec", "A11", array=["-05 30 45.1", "+10 00 00"]),
    ],
    name="TEXT",
)
image = fits.PrimaryHDU(np.arange(6, dtype="u2").reshape(2, 3))
fits.HDUList([image, kinds, text]).writeto("several.fits", overwrite=True)

# Runs of one value, small steps and large jumps take each of the three ways of Rice's code.
i = np.arange(150)
pixels = np.where(i < 40, 7, np.where(i < 100, i * i % 23, i * 2654435761 % 2**32 - 2**31))
tiled = [fits.PrimaryHDU()]
for name, data, method, options in [
    ("RICE32", pixels.astype("i4"), "RICE_1", {}),
    ("RICE16", pixels.astype("i2"), "RICE_1", {}),
    ("RICE8", pixels.astype("u1"), "RICE_1", {}),
    ("GZIP1", pixels.astype("i4"), "GZIP_1", {}),
    ("GZIP2", pixels / 4, "GZIP_2", {"quantize_level": 0}),
    ("ROWS", pixels.astype("i4").reshape(2, 75), "RICE_1", {"tile_shape": (1, 64)}),
    ("DITHER", np.where(i == 3, np.nan, np.sin(i * i)).astype("f4"), "RICE_1", {"quantize_method": 1, "dither_seed": 5}),
]:
    tiled.append(fits.CompImageHDU(data, name=name, compression_type=method, **{"tile_shape": (64,), **options}))
fits.HDUList(tiled).writeto("tiled.fits", overwrite=True)
with fits.open("tiled.fits") as written:
    np.savetxt("tiled_dither.txt", written["DITHER"].data, fmt="%.17g")
