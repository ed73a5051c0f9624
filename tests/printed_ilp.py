"""The ILP exactly as the paper's appendix prints it: the oracle for the package's own."""

from collections import Counter, defaultdict

import highspy
import numpy as np

_KINDS = ("s1", "s2", "bL", "bR", "e", "a")


def printed_optimum(plane):
    """The numbers of edges with five and with three bends, trying split complexity one first."""
    return _solve(plane, most_s2=0) or _solve(plane, most_s2=1)


def _solve(plane, most_s2):
    entries = 2 * plane.m
    s1, s2, b_left, b_right, e, a = np.arange(len(_KINDS) * entries).reshape(-1, entries).tolist()
    solver = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0}.items():
        solver.setOptionValue(name, value)
    high = np.repeat([1.0, most_s2, 1, 1, 1, 2], entries)
    columns = np.arange(len(high))
    solver.addVars(len(high), np.zeros_like(high), high)
    solver.changeColsCost(len(high), columns, np.repeat([1.0, plane.m, 0, 0, 0, 0], entries))
    solver.changeColsIntegrality(len(high), columns, [highspy.HighsVarType.kInteger] * len(high))

    rows = []
    faces, vertices = defaultdict(Counter), defaultdict(Counter)
    face_rest, vertex_rest = Counter(), Counter()
    for r, (v, face) in enumerate(zip(plane.vertex.tolist(), plane.face.tolist(), strict=True)):
        other, following = r ^ 1, int(plane.next[r])
        right_angle = (r ^ following) % 2
        lefts = {s1[r]: 2, s2[r]: 2, e[r]: 1}
        if r < other:
            rows += [(0, {s[r]: 1, s[other]: 1}, 1) for s in (s1, s2)]
            rows.append((1, {e[r]: 1, e[other]: 1}, 1))
        rows.append((0, {b_left[r]: 1, b_right[r]: 1}, 1))
        rows.append((0, {**lefts, b_left[r]: -1, b_right[other]: -1}, np.inf))
        if not right_angle:
            rows.append((1, {a[r]: 1, b_right[r]: 1, b_left[following]: 1}, np.inf))
        faces[face].update({**lefts, a[r]: -2, s1[other]: -2, s2[other]: -2, e[other]: -1})
        face_rest[face] += 2 - right_angle
        vertices[v][a[r]] = 2
        vertex_rest[v] += right_angle
    for face, terms in faces.items():
        rotation = (-4 if face == plane.outer_face else 4) - face_rest[face]
        rows.append((rotation, terms, rotation))
    rows += [(4 - vertex_rest[v], terms, 4 - vertex_rest[v]) for v, terms in vertices.items()]

    lows, terms, highs = zip(*rows, strict=True)
    terms = [{column: value for column, value in row.items() if value} for row in terms]
    start = np.cumsum([0, *map(len, terms)])
    index = [column for row in terms for column in row]
    values = [value for row in terms for value in row.values()]
    solver.addRows(len(rows), lows, highs, len(index), start[:-1], index, values)
    solver.run()
    if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    solution = np.rint(solver.getSolution().col_value).astype(int)
    five = int(solution[s2].sum())
    return five, int(solution[s1].sum()) - five
