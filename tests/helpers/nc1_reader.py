"""A reader of DSTV NC1 that shares nothing with the writer. Lengths are in mm."""

import math
import re
from typing import NamedTuple

import numpy as np
import shapely

NAMES = ("order", "drawing", "phase", "mark", "grade", "quantity", "profile", "code")
NUMBERS = ("length", "height", "width", "flange", "web", "radius", "mass", "paint")
NUMBER = re.compile(r"(-?\d+\.?\d*)([a-z]?)")


class Contour(NamedTuple):
    """Rows of x, y, radius, bevel angle and bevel depth. The last repeats the first."""

    code: str
    face: str
    rows: np.ndarray

    @property
    def points(self):
        found = []
        for (x, y, radius, *_), (to_x, to_y, *_) in zip(self.rows, self.rows[1:]):
            start, chord = complex(x, y), complex(to_x - x, to_y - y)
            sweep = 2 * math.asin(max(min(abs(chord) / 2 / radius, 1), -1)) if radius else 0
            turns = np.exp(1j * np.linspace(0, sweep, 90, endpoint=False))
            found += list(start + chord * (turns - 1) / (np.exp(1j * sweep) - 1)) if sweep else [start]
        return np.column_stack([np.real(found), np.imag(found)])


class Piece:
    def __init__(self, text):
        lines = text.splitlines()
        self.comments = [line for line in lines if line.startswith("**")]
        first, *lines = (line for line in lines if not line.startswith("**"))
        assert first.strip() == "ST"
        header, self.contours, self.holes, self.stamps = [line.strip() for line in lines[:24]], [], [], []
        vars(self).update(zip(NAMES, header))
        vars(self).update((name, float(value.split(",")[0])) for name, value in zip(NUMBERS, header[8:]))
        self.angles, self.texts = [float(value) for value in header[16:20]], header[20:]
        blocks = []
        for line in filter(str.strip, lines[24:]):
            if line[0].isspace():
                blocks[-1][1].append(line.strip())
            else:
                blocks.append((line.strip(), []))
        assert blocks.pop() == ("EN", [])
        for code, rows in blocks:
            self._read(code, rows)

    def _read(self, code, rows):
        if code == "SI":
            face, x, y, _, rest = rows[0].split(None, 4)
            height, text = re.fullmatch(r"(\d+)[r ] *(.*)", rest).groups()
            self.stamps.append((face, float(x.rstrip("uos")), float(y), int(height), text))
            return
        face, found = rows[0][0], []
        for row in rows:
            numbers = NUMBER.findall(row)
            values = [float(number) for number, _ in numbers] + [0.0] * 3
            if code == "BO":
                self.holes.append((row[0] if row[0].isalpha() else face, *values[:3]))
            elif numbers[1][1] not in ("w", "t"):
                found.append(values[:5])
        if found:
            assert found[0][:2] == found[-1][:2]
            self.contours.append(Contour(code, face, np.array(found)))

    def shape(self, face):
        """Without its holes. A face that has no contour is whole."""
        rings = {
            code: [shapely.Polygon(each.points) for each in self.contours if each[:2] == (code, face)]
            for code in ("AK", "IK")
        }
        assert all(ring.is_valid for each in rings.values() for ring in each)
        whole = shapely.box(0, 0, self.length, self.height if face in "vh" else self.width)
        return shapely.union_all(rings["AK"] or [whole]).difference(shapely.union_all(rings["IK"]))

    def walls(self):
        """By face, where its own surface and its far one are: in Z for v and h, and in Y for o and u."""
        front = {"M": self.width, "I": (self.width + self.web) / 2}.get(self.code, self.web)
        walls = {"v": (front, front - self.web), "u": (0, self.flange), "h": (0, self.web)}
        walls["o"] = (self.height, self.height - self.flange)
        return {face: walls[face] for face in {"M": "vuho", "I": "vuo", "L": "vu", "B": "v"}[self.code]}

    def keeps(self, face, x, across, depth):
        """Whether there is steel at points of a face, at a share of the way through its wall."""
        kept, wall = within(self.shape(face), x, across), self.web if face in "vh" else self.flange
        for _, hole_x, hole_y, diameter in (hole for hole in self.holes if hole[0] == face):
            kept &= np.hypot(x - hole_x, across - hole_y) > diameter / 2
        for rows in (each.rows for each in self.contours if each.face == face):
            for (ax, ay, _, angle, _), (bx, by, *_) in zip(rows, rows[1:]):
                if angle:
                    off = np.abs((x - ax) * (by - ay) - (across - ay) * (bx - ax)) / math.hypot(bx - ax, by - ay)
                    taken = wall * math.tan(math.radians(abs(angle))) * (1 - depth if angle > 0 else depth)
                    kept &= (off >= taken) | ((across - ay) * (across - by) > 0)
        return kept


def within(shape, x, y):
    shapely.prepare(shape)  # which shapely 2.0 does not do by itself, and is then ten times slower
    return shapely.intersects_xy(shape, x, y)


def read_nc1(content):
    return Piece(content.decode("latin-1"))
