"""Writes the NumPy fixtures of this folder with NumPy itself. The numbers are those of Specimen.cs."""
import numpy as np

counts = np.array([[31, 4, 15, 9, 0, 26, 53], [58, 97, 0, 32, 38, 46, 2], [6, 43, 38, 3, 27, 95, 0]])
xedges, yedges = np.linspace(-1.5, 1.5, 4), np.linspace(10, 24, 8)
np.save("int64.npy", counts)
np.save("fortran-float32.npy", np.asfortranarray(counts.astype("<f4")))
np.save("big-endian-uint16.npy", counts.astype(">u2"))
np.savez("histogram2d.npz", counts.astype(float), xedges, yedges)
np.savez_compressed("several.npz", map=counts, doubled=2 * counts, xedges=xedges, yedges=yedges)
np.save("pickled.npy", np.array([{}], dtype=object))

ix, iy = np.divmod(np.repeat(np.arange(21), counts.ravel()), 7)
x, y = np.append(ix - 1.0, [9.0] * 9), np.append(11 + 2 * iy, [11] * 9)
np.savez_compressed("columns.npz", x=x, y=y)
np.save("records.npy", np.array(list(zip(["mu"] * len(x), x, y)), dtype=[("kind", "S2"), ("x", ">f4"), ("y", "u1")]))
np.save("rows.npy", np.array([x, y], dtype="f2").T)
