"""Each built-in family as a few lines of CVXPY, for a reader to copy and change.

They use the graph `G`, the variables `x` and the list `constraints`.
"""

SUBSETS = """\
def subsets(items):
    items = list(items)
    for size in range(1, len(items) + 1):
        yield from combinations(items, size)
"""

_DENSITY = """\
# {title}
for {loop}:
    H = {subgraph}
{guard}    surplus = len(H.edges) - len(H)
    left = sum((H.degree(u) - 1) * x[u] for u in H)
    constraints.append(left >= surplus{extra})
"""
_OVER_SETS = {"loop": "S in subsets(G)", "subgraph": "G.subgraph(S)"}
_OVER_SUBGRAPHS = {"loop": "F in subsets(G.edges)", "subgraph": "G.edge_subgraph(F)"}

_EDGES = """\
# Every edge loses an end.
for u, v in G.edges:
    constraints.append(x[u] + x[v] >= 1)
"""
CYCLES = """\
# Cycle cover. Chordless cycles imply the others.
for C in nx.chordless_cycles(G):
    constraints.append(sum(x[u] for u in C) >= 1)
"""
TERMINAL_CYCLES = """\
# Every cycle through a terminal loses a vertex.
for C in nx.chordless_cycles(G):
    if terminals & set(C):
        constraints.append(sum(x[u] for u in C) >= 1)
"""
CONNECTED_COVER = """\
# Every connected set with too many edges loses a vertex.
for U in subsets(G):
    H = G.subgraph(U)
    if len(H.edges) >= len(U) + {cycles} and nx.is_connected(H):
        constraints.append(sum(x[u] for u in U) >= 1)
"""
ORIENTATION = """\
# Orientation: y[v, u] is the share of uv that points to u.
arcs = G.to_directed().edges
y = {{arc: cp.Variable(nonneg=True) for arc in arcs}}
for u, v in G.edges:
    constraints.append(x[u] + x[v] + y[v, u] + y[u, v] >= 1)
for u in G:
    shares = sum(y[v, u] for v in G[u])
    constraints.append({load})
"""
_DISTANCES = """\
# d[v] is at most the distance from s to v without the edge st.
arcs = G.to_directed().edges
for s, t in arcs:
    d = {v: cp.Variable(nonneg=True) for v in G}
    constraints += [d[s] == 0, d[t] + x[s] >= 1]
    for u, v in arcs:
        if {u, v} != {s, t}:
            constraints.append(d[u] + x[v] >= d[v])
"""
TERMINAL_DISTANCES = _DISTANCES.replace("s, t in arcs", "s, t in G.to_directed().edges(terminals)")
_COMPLETE_ORIENTATION = """\
# Each edge f has an orientation of its own.
arcs = G.to_directed().edges
V = [u for u in G if G.degree(u) > 0]
for f in G.edges:
    y = {arc: cp.Variable(nonneg=True) for arc in arcs}
    for u, v in G.edges:
        constraints.append(x[u] + x[v] + y[v, u] + y[u, v] >= 1)
    for u in V:
        constraints.append(x[u] + sum(y[u, v] for v in G[u]) >= 1)
    others = [x[u] for u in V if u not in f]
    others += [y[arc] for arc in arcs if set(arc) != set(f)]
    constraints.append(cp.Constant(0) + sum(others) <= len(V) - 2)
"""
_LABELLING = """\
# Labelling: a terminal and two pivots subdivide these edges.
subdivided = [{subdivided}]
rest = nx.restricted_view(G, [], map(tuple, subdivided))
labels, z, pivot = {{}}, {{}}, {{}}
for u in G:
    region = nx.node_connected_component(rest, u)
    labels[u] = ["root"] + [e for e in subdivided if e & region]
    z[u] = {{i: cp.Variable(nonneg=True) for i in labels[u]}}
    constraints.append(x[u] + sum(z[u].values()) == 1)
for e in subdivided:
    for u in e:
        pivot[u] = {{i: cp.Variable(nonneg=True) for i in labels[u]}}
        constraints.append(sum(pivot[u].values()) == 1)
        for i in labels[u]:
            constraints.append(x[u] + z[u][i] >= pivot[u][i])
            constraints.append(pivot[u][i] >= z[u][i])
    constraints.append(sum(pivot[u][e] for u in e) == 1)
"""
_SPREADING = """\
for u, v in rest.to_directed().edges:
    constraints += [x[u] + z[u][i] >= z[v][i] for i in labels[u]]
"""

SNIPPETS = {
    "vertex-cover": _EDGES,
    "cycle-cover": CYCLES,
    "terminal-cycle-cover": TERMINAL_CYCLES,
    "two-pseudotree-cover": CONNECTED_COVER.format(cycles=1),
    "weak-density": _DENSITY.format(title="Weak density", guard="", extra="", **_OVER_SETS),
    "strong-density": _DENSITY.format(
        title="Strong density",
        guard="    if not H.edges:\n        continue\n",
        extra=" + 1",
        **_OVER_SETS,
    ),
    "weak-density-subgraphs": _DENSITY.format(
        title="Weak density, over all subgraphs", guard="", extra="", **_OVER_SUBGRAPHS
    )
    + "constraints += [x[u] <= 1 for u in G]\n",
    "strong-density-subgraphs": _DENSITY.format(
        title="Strong density, over all subgraphs", guard="", extra=" + 1", **_OVER_SUBGRAPHS
    ),
    "cycle-cover-compact": _DISTANCES,
    "complete-orientation": _COMPLETE_ORIENTATION,
    "chekuri-madan": _LABELLING.format(subdivided="frozenset(e) for e in G.edges"),
    "chekuri-madan-subset": _LABELLING.format(
        subdivided="frozenset(e) for e in G.edges if terminals & set(e)"
    )
    + _SPREADING,
}
"""By a family's key. Those with a parameter fill in `ORIENTATION` or `CONNECTED_COVER`."""
