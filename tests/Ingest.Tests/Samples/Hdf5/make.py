"""Writes links.h5, with what PureHDF can read but not write."""
import h5py  # type: ignore[import]  # It ships no types.
import numpy as np

with h5py.File("links.h5", "w", libver="v108") as file:
    file["group/big-endian"] = np.array([1, 2, 3], ">i4")
    file["group/circle"] = file["group"]
    file.create_dataset("lzf", data=np.arange(200) % 3, compression="lzf")
    file.create_dataset("stored-elsewhere", (4,), "u1", external=[("make.py", 0, 4)])
