"""Seeded graphs of about a given number of edges, with ids and rows in random order."""

import math

import numpy as np

from edge_lists import Edges

SEED = 1703


def simple(edges: Edges) -> Edges:
    """Drops loops and repeated edges, and sorts the rest, smaller id first. Ids must be below 2^31."""
    keys = np.minimum(edges[:, 0], edges[:, 1]) << 32 | np.maximum(edges[:, 0], edges[:, 1])
    keys = keys[edges[:, 0] != edges[:, 1]]
    keys.sort()
    keys = keys[np.diff(keys, prepend=-1) != 0]
    return np.column_stack([keys >> 32, keys & 0xFFFFFFFF])


def shuffled(edges: Edges, size: int, rng: np.random.Generator) -> Edges:
    """At most `size` of the edges, with rows and ids shuffled.

    The generators tend to give neighbours close ids. Such vertices lie close together in memory, which would
    make the times unfairly short.
    """
    edges = simple(edges)
    edges = edges[rng.permutation(len(edges))[:size]]
    return rng.permutation(int(edges.max()) + 1)[edges]


def communities(size: int) -> Edges:
    """Dense groups that overlap. A few groups are very large, and a few vertices are in very many groups."""
    rng = np.random.default_rng(SEED)
    orders = np.minimum(6 + 10 * rng.pareto(1.8, size // 10), min(200, math.isqrt(size))).astype(np.int64)
    density = np.minimum(0.9, 4.5 / np.sqrt(orders))
    # Groups that overlap repeat some edges, so draw more than are wanted.
    groups = int(np.searchsorted(np.cumsum(density * orders * (orders - 1) / 2), 1.05 * size)) + 1
    orders, density = orders[:groups], density[:groups]

    # A seat is one place in one group, and each starts with a new vertex of its own. Then 15 % of the seats
    # are given instead to a vertex from `hosts`, which are the vertices that kept their seats. Cubing the
    # random number makes a few of those vertices far more likely to be chosen than the rest.
    seats = np.arange(orders.sum())
    taken = rng.random(len(seats)) < 0.15
    hosts = rng.permutation(seats[~taken])
    seats[taken] = hosts[(rng.random(int(taken.sum())) ** 3 * len(hosts)).astype(np.int64)]
    members = np.unique(seats, return_inverse=True)[1]

    starts = np.cumsum(orders) - orders
    parts = []
    for order in np.unique(orders):
        alike = orders == order
        pairs = np.column_stack(np.triu_indices(order, 1))
        group, pair = np.nonzero(rng.random((int(alike.sum()), len(pairs))) < density[alike][0])
        parts.append(members[starts[alike][group, None] + pairs[pair]])
    edges = np.concatenate(parts)
    parts.clear()
    return shuffled(edges, size, rng)


def crews(size: int) -> Edges:
    """Small cliques, as of people who work together, in a sparse graph of about one vertex for five rows.

    People live in towns of 50. A crew has 2 to 8 members, most of them from one town and the rest from
    anywhere. The rows of a crew stay together and some pairs are repeated, as in a log.
    """
    rng = np.random.default_rng(SEED)
    town, order = 50, max(size // 4, 50)
    seats = 2 + rng.integers(0, 7, (size // 4 + 1, 2), np.int8).min(axis=1)
    pairs = seats.astype(np.int64) * (seats - 1) // 2
    seats = seats[: np.searchsorted(np.cumsum(pairs), size) + 1]
    homes = rng.integers(0, order // town, (len(seats), 1), np.int32) * town
    # Powers of a random number make some people far busier than others.
    local = homes + (rng.random((len(seats), 8), np.float32) ** 2 * town).astype(np.int32)
    anyone = (rng.random(local.shape) ** 3 * order).astype(np.int32)
    members = np.where(rng.random(local.shape, np.float32) < 0.8, local, anyone)
    first, second = np.triu_indices(8, 1)
    crew, pair = np.nonzero(second < seats[:, None])
    edges: Edges = np.column_stack([members[crew, first[pair]], members[crew, second[pair]]])
    return rng.permutation(order)[edges[:size]]


def attachment(size: int) -> Edges:
    """Preferential attachment. Newcomers bring a heavy-tailed number of edges, which makes deep cores."""
    rng = np.random.default_rng(SEED)
    drawn = size + size // 20
    brought = np.minimum(2 + 6 * rng.pareto(1.6, drawn // 2 + 1), min(100, math.isqrt(size)))
    sources = np.repeat(np.arange(1, len(brought) + 1), brought.astype(np.int64))[:drawn]
    # Number the ends of edge i as 2i (its source) and 2i + 1 (its target). Each target copies a random
    # earlier end, which picks a vertex in proportion to its degree. Follow such copies back to a source.
    copied = (rng.random(drawn) * 2 * np.arange(drawn)).astype(np.int64)
    while (pending := np.flatnonzero(copied & 1)).size:
        copied[pending] = copied[copied[pending] // 2]
    return shuffled(np.column_stack([sources, sources[copied // 2]]), size, rng)


def mesh(size: int) -> Edges:
    """A cubic grid divided into tetrahedra, less a few edges. It has no hubs, and distances are long."""
    side = math.ceil((size / 6.5) ** (1 / 3) + 0.6)
    grid = np.arange(side**3).reshape(side, side, side)
    parts = [
        np.column_stack([grid[: side - x, : side - y, : side - z].ravel(), grid[x:, y:, z:].ravel()])
        for x, y, z in np.ndindex(2, 2, 2)
        if x or y or z
    ]
    return shuffled(np.concatenate(parts), size, np.random.default_rng(SEED))


def geometric(size: int) -> Edges:
    """Random points in a square, each joined to about 24 near it. It breaks up gradually as k rises."""
    rng = np.random.default_rng(SEED)
    order = max(8, size // 12)
    reach = math.sqrt(24 / (math.pi * order))
    x, y = np.sort(rng.random(order)), rng.random(order)
    parts = []
    for gap in range(1, order):
        across = x[gap:] - x[:-gap]
        if across.min() > reach:
            break
        near = np.flatnonzero(np.hypot(across, y[gap:] - y[:-gap]) <= reach)
        parts.append(np.column_stack([near, near + gap]))
    return shuffled(np.concatenate(parts), size, rng)


def dense(size: int) -> Edges:
    """A random fifth of all pairs, so that k runs into the hundreds."""
    pairs = np.column_stack(np.triu_indices(math.isqrt(10 * size), 1))
    return shuffled(pairs, size, np.random.default_rng(SEED))


def ring(size: int, shortcuts: float = 0) -> Edges:
    """A ring in which each vertex is joined to the next 20.

    Half of the disjoint paths between two distant vertices must go the long way round. `shortcuts` is the
    fraction of the edges that lead to a random vertex instead.
    """
    rng = np.random.default_rng(SEED)
    order = max(8, size // 20)
    sources, steps = np.divmod(np.arange(20 * order), 20)
    anywhere = rng.integers(order, size=len(sources))
    targets = np.where(rng.random(len(sources)) < shortcuts, anywhere, (sources + steps + 1) % order)
    return shuffled(np.column_stack([sources, targets]), size, rng)


def small_world(size: int) -> Edges:
    """The ring, with one edge in a hundred led to a random vertex."""
    return ring(size, shortcuts=0.01)


def expander(size: int) -> Edges:
    """Twenty random cycles through all vertices: almost no triangles, and every degree close to 40."""
    rng = np.random.default_rng(SEED)
    tours = [rng.permutation(max(8, size // 20)) for _ in range(20)]
    return shuffled(np.concatenate([np.column_stack([tour, np.roll(tour, 1)]) for tour in tours]), size, rng)


def memberships(size: int, least: int) -> Edges:
    """About `size` rows of member and group. A group draws `least` members or more, on average twice that.

    Members are placed along a line, and each group draws most of its members from near one point on it. So
    the same two members often share several groups.
    """
    rng = np.random.default_rng(SEED)
    orders = (least * np.minimum(1 + rng.pareto(2, max(2, size // (2 * least))), 15)).astype(np.int64)
    groups = np.repeat(np.arange(len(orders)), orders)
    people = len(groups) // 3
    places = rng.integers(people, size=len(orders))[groups] + 2 * least * rng.standard_cauchy(len(groups))
    rows = np.column_stack([rng.permutation(people)[places.astype(np.int64) % people], groups])
    return rng.permutation(np.unique(rows, axis=0))


def teams(size: int) -> Edges:
    """Joins all who share a group of 20 to 300. That makes large, overlapping cliques, as of co-authors."""
    member, group = memberships(size // 20, least=min(20, math.isqrt(size) // 2)).T
    cliques = [member[group == number] for number in np.unique(group)]
    edges = np.concatenate([clique[np.column_stack(np.triu_indices(len(clique), 1))] for clique in cliques])
    # Dropping edges to meet the size would break the cliques.
    return shuffled(edges, len(edges), np.random.default_rng(SEED))
