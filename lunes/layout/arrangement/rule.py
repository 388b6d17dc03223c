"""Whether a component of a Subgraph has an order under the rule of `max`, `sum` or `minres`.

These are the tests of lunes.layout.weighted, in the terms of its block_tree, for a search that asks
a million times: on machine integers, from the blocks and faces that the Subgraph keeps, and with
no order built. A front is a run of pairs in one pool: (near, far) for a fan, (room, extent) for a
wing. Most clashes are local, so the blocks round the vertex in question are tested first.
"""

# mypy: disable-error-code="valid-type"
from __future__ import annotations

from collections.abc import Sequence

import cython

from lunes.layout.arrangement.cells import cells, filled
from lunes.layout.arrangement.subgraph import Subgraph

NEARBY = cython.declare(cython.longlong, 10)  # vertices whose blocks the first test takes
ENDLESS = cython.declare(cython.longlong, 1 << 60)


@cython.final
@cython.cclass
class Rule:
    steps = cython.declare(cython.longlong, visibility="readonly")
    stuck = cython.declare(cython.longlong, visibility="readonly")  # where the last test failed
    patience = cython.declare(cython.longlong, visibility="public")  # steps until a test says no
    summed: cython.bint
    minres: cython.bint
    weights: cython.longlong[::1]
    ends: cython.longlong[::1]  # these seven are the Subgraph's
    halves: cython.longlong[::1]
    start: cython.longlong[::1]
    degree: cython.longlong[::1]
    after: cython.longlong[::1]
    source: cython.longlong[::1]
    block: cython.longlong[::1]
    deadline: cython.longlong
    clock = cython.declare(cython.longlong, visibility="readonly")  # counts the rootings
    seen = cython.declare(cython.longlong[::1], visibility="readonly")  # per vertex: by that clock
    # The rooted tree. Per visit: the vertex, its block, and where its wings start in `hung`.
    visits: cython.longlong
    vertex: cython.longlong[::1]
    home: cython.longlong[::1]
    first: cython.longlong[::1]
    hung: cython.longlong[::1]
    heaviest: cython.longlong  # an edge
    # Per block: when it was rooted, its one or two possible roofs, and facts about its wing.
    rooted: cython.longlong[::1]
    roofs: cython.longlong[::1]
    rank: cython.longlong[::1]
    size: cython.longlong[::1]
    longest: cython.longlong[::1]
    below: cython.longlong[::1]  # per vertex: the longest edge in its fan
    hopeful: cython.longlong[::1]  # per vertex: the last rooting that did not rule it out as root
    # The row in hand. Per place: the vertex, and the weight of the gap before it.
    places: cython.longlong
    row: cython.longlong[::1]
    gap: cython.longlong[::1]
    spans: cython.longlong
    span: cython.longlong[::1]  # pairs of an edge and its left end, each before those under it
    stack: cython.longlong[::1]
    position: cython.longlong[::1]
    pool: cython.longlong[::1]
    used: cython.longlong
    fan: cython.longlong[::1]  # per vertex, and per block: where its front starts and ends
    wing: cython.longlong[::1]

    def __init__(self, graph: Subgraph, weights: Sequence[int], style: str) -> None:
        n = graph.n
        self.summed, self.minres = style == "sum", style == "minres"
        self.weights = cells(weights)
        self.ends, self.halves, self.block = graph.ends, graph.halves, graph.block
        self.start, self.degree = graph.start, graph.degree
        self.after, self.source = graph.after, graph.source
        self.steps, self.clock, self.stuck, self.patience = 0, 0, 0, ENDLESS
        self.vertex, self.home, self.first = filled(n), filled(n), filled(n + 1)
        self.hung, self.rooted, self.roofs = filled(n), filled(n), filled(2 * n)
        self.rank, self.size, self.longest = filled(n), filled(n), filled(n)
        self.seen, self.hopeful = filled(n), filled(n)
        self.below, self.position = filled(n), filled(n)
        self.row, self.gap = filled(n), filled(n)
        self.span, self.stack = filled(4 * n), filled(2 * n)
        self.pool, self.fan, self.wing = filled(16 * n), filled(2 * n), filled(2 * n)

    def holds(self, vertex: cython.longlong) -> cython.bint:
        """Whether the vertex's component obeys the rule."""
        self.deadline = self.steps + self.patience
        self.stuck = vertex
        self.root_at(vertex, NEARBY, False)
        if self.visits > NEARBY:
            if not self.some_root_works():
                return False
            self.root_at(vertex, len(self.vertex), False)
        return self.some_root_works()

    @cython.cfunc
    def some_root_works(self) -> cython.bint:
        """Start at the heaviest edge, which settles it in `max` and `sum`."""
        visit: cython.longlong
        if self.visits <= 2 or self.steps > self.deadline:
            return self.visits <= 2
        root: cython.longlong = self.ends[2 * self.heaviest]
        if self.vertex[0] != root and self.vertex[0] != self.ends[2 * self.heaviest + 1]:
            self.root_at(root, len(self.vertex), True)
        for visit in range(self.visits):
            self.hopeful[self.vertex[visit]] = self.clock - 1
        while True:
            visit = self.failure()
            if visit < 0:
                return True
            self.stuck = self.vertex[visit]
            root = self.other_root(visit) if self.minres and self.steps < self.deadline else -1
            if root < 0:
                return False
            self.root_at(root, len(self.vertex), True)

    @cython.cfunc
    def other_root(self, failed: cython.longlong) -> cython.longlong:
        """The vertex that failed must lie under an edge of one of its wings, with all the rest."""
        visit: cython.longlong
        index: cython.longlong
        root: cython.longlong = -1
        for visit in range(failed, self.visits):
            inside: cython.bint = visit > failed and self.rooted[self.home[visit]] < 0
            if inside and self.hopeful[self.vertex[visit]] == self.clock - 1:
                root = self.vertex[visit]
                self.hopeful[root] = self.clock
            for index in range(self.first[visit], self.first[visit + 1]):
                block: cython.longlong = self.hung[index]
                rest: cython.longlong = self.visits - self.size[block]
                if inside or (visit == failed and self.longest[block] > rest):
                    self.rooted[block] = -self.clock
        return root

    @cython.cfunc
    def root_at(self, root: cython.int, most: cython.int, again: cython.bint) -> cython.void:
        """List the blocks at the `most` nearest vertices, or `again` those of the last rooting."""
        visit: cython.longlong = 0
        wings: cython.longlong = 0
        place: cython.longlong
        index: cython.longlong
        self.clock += 1
        self.vertex[0], self.home[0], self.visits, self.heaviest = root, -1, 1, -1
        while visit < self.visits:
            hinge: cython.longlong = self.vertex[visit]
            self.first[visit], self.seen[hinge] = wings, self.clock
            count: cython.longlong = self.degree[hinge]
            if visit >= most or (self.steps > self.deadline and visit):
                count = 0
            for place in range(self.start[hinge], self.start[hinge] + count):
                e: cython.longlong = self.halves[place] >> 1
                block: cython.longlong = self.block[e]
                if block == self.home[visit] or min(self.after[2 * e], self.after[2 * e + 1]) >= 0:
                    continue
                if self.rooted[block] == self.clock:
                    self.roofs[2 * block + 1] = e
                elif not again or abs(self.rooted[block]) == self.clock - 1:
                    self.rooted[block], self.hung[wings] = self.clock, block
                    self.roofs[2 * block], self.roofs[2 * block + 1] = e, -1
                    wings += 1
                    self.lay(e, hinge)
                    for index in range(1, self.places):
                        self.vertex[self.visits], self.home[self.visits] = self.row[index], block
                        self.visits += 1
                    for index in range(self.spans):
                        e = self.span[2 * index]
                        if self.heaviest < 0 or self.weights[e] > self.weights[self.heaviest]:
                            self.heaviest = e
            visit += 1
        self.first[visit] = wings

    @cython.cfunc
    def lay(self, roof: cython.longlong, hinge: cython.longlong) -> cython.bint:
        """Take in hand the row under a roof. Says whether the block alone obeys `max` or `sum`."""
        obeys: cython.bint = True
        top: cython.longlong = 2
        self.stack[0] = 2 * roof + (1 if self.after[2 * roof] < 0 else 0)
        self.stack[1] = self.row[0] = hinge
        self.places, self.spans = 1, 0
        while top:
            top -= 2
            entry: cython.longlong = self.stack[top]
            left: cython.longlong = self.stack[top + 1]
            self.span[2 * self.spans], self.span[2 * self.spans + 1] = entry >> 1, left
            self.spans += 1
            slot: cython.longlong = self.after[entry]
            if slot < 0:
                self.row[self.places] = self.ends[entry] + self.ends[entry ^ 1] - left
                self.gap[self.places] = self.weights[entry >> 1]
                self.places += 1
                continue
            backward: cython.bint = self.source[entry] == left
            bottom: cython.longlong = top
            under: cython.longlong = 0
            while slot != entry:
                under = self.joined(under, self.weights[slot >> 1])
                self.stack[top] = slot ^ 1
                self.stack[top + 1] = self.source[self.after[slot] if backward else slot]
                top += 2
                slot = self.after[slot]
            obeys = obeys and under < self.weights[entry >> 1]
            if not backward:
                reverse_pairs(self.stack, bottom, top)
        self.steps += self.spans
        return obeys

    @cython.cfunc
    def joined(self, one: cython.longlong, other: cython.longlong) -> cython.longlong:
        """The extent of two stretches side by side."""
        return one + other if self.summed else max(one, other)

    @cython.cfunc
    def failure(self) -> cython.longlong:
        """The visit at which the rooted tree has no layout, or -1."""
        visit: cython.longlong
        index: cython.longlong
        self.pool[0], self.pool[1], self.used = 0, 0, 2
        for visit in range(self.visits - 1, -1, -1):
            hinge: cython.longlong = self.vertex[visit]
            fits: cython.bint = self.steps <= self.deadline
            self.below[hinge] = 0
            for index in range(self.first[visit], self.first[visit + 1]):
                if self.minres:
                    fits = self.resolve(self.hung[index], hinge) and fits
                else:
                    fits = fits and self.constrain(self.hung[index], hinge)
            if not fits:
                return visit
            self.sort_wings(self.first[visit], self.first[visit + 1])
            self.fan[2 * hinge], self.fan[2 * hinge + 1] = 0, 2
            for index in range(self.first[visit], self.first[visit + 1]):
                if not self.wrap(hinge, self.hung[index]) or self.steps > self.deadline:
                    return visit
        return -1

    @cython.cfunc
    def sort_wings(self, begin: cython.longlong, end: cython.longlong) -> cython.void:
        """Shell's sort, by rank."""
        stride: cython.longlong = end - begin
        index: cython.longlong
        while stride > 1:
            stride = stride // 3 if stride > 8 else 1
            for index in range(begin + stride, end):
                block: cython.longlong = self.hung[index]
                hole: cython.longlong = index
                rank: cython.longlong = self.rank[block]
                while hole - stride >= begin and self.rank[self.hung[hole - stride]] > rank:
                    self.hung[hole] = self.hung[hole - stride]
                    hole -= stride
                self.hung[hole] = block

    @cython.cfunc
    def reserve(self, more: cython.longlong) -> cython.void:
        if self.used + more > len(self.pool):
            larger: cython.longlong[::1] = filled(2 * (self.used + more))
            larger[: self.used] = self.pool[: self.used]
            self.pool = larger

    @cython.cfunc
    def offer(self, begin: cython.int, near: cython.longlong, far: cython.longlong) -> cython.void:
        """Add a pair to the front being written, unless the one before it is as good."""
        if self.used > begin and self.pool[self.used - 1] <= far:
            return
        if self.used == begin or self.pool[self.used - 2] != near:
            self.used += 2
        self.pool[self.used - 2], self.pool[self.used - 1] = near, far

    @cython.cfunc
    def wrapped(self, block: cython.longlong, inner: cython.longlong) -> cython.longlong:
        """The least extent of a side once the block's wing goes round it, or -1."""
        index: cython.longlong
        for index in range(self.wing[2 * block], self.wing[2 * block + 1], 2):
            if inner <= self.pool[index]:
                return self.pool[index + 1] + (inner if self.minres else 0)
        return -1

    @cython.cfunc
    def wrap(self, hinge: cython.longlong, block: cython.longlong) -> cython.bint:
        """Put a wing round either side of a fan, and merge the two fronts that this gives."""
        one: cython.longlong = self.fan[2 * hinge]
        other: cython.longlong = one
        end: cython.longlong = self.fan[2 * hinge + 1]
        begin: cython.longlong = self.used
        self.reserve(2 * (end - one))
        self.steps += (end - one) >> 1
        while one < end or other < end:
            near: cython.longlong = self.wrapped(block, self.pool[one]) if one < end else -1
            if near < 0:
                one = end
            if near >= 0 and (other == end or near <= self.pool[other]):
                self.offer(begin, near, self.pool[one + 1])
                one += 2
            elif other < end:
                far: cython.longlong = self.wrapped(block, self.pool[other + 1])
                if far >= 0:
                    self.offer(begin, self.pool[other], far)
                other += 2
        self.fan[2 * hinge], self.fan[2 * hinge + 1] = begin, self.used
        return self.used > begin

    @cython.cfunc
    def leaning(self, vertex: cython.longlong, most: cython.longlong) -> cython.longlong:
        """Where the layout of a fan is that has as much as it may on its near side, or -1."""
        index: cython.longlong = self.fan[2 * vertex + 1] - 2
        while index >= self.fan[2 * vertex] and self.pool[index] > most:
            index -= 2
        return index if index >= self.fan[2 * vertex] else -1

    @cython.cfunc
    def constrain(self, block: cython.longlong, hinge: cython.longlong) -> cython.bint:
        """Write a wing's front in `max` or `sum`."""
        roof: cython.longlong = self.roofs[2 * block]
        other: cython.longlong = self.roofs[2 * block + 1]
        index: cython.longlong
        place: cython.longlong
        if other >= 0 and self.weights[other] > self.weights[roof]:
            roof = other
        if not self.lay(roof, hinge):
            return False
        begin: cython.longlong = self.used
        nearest: cython.longlong = self.row[1]
        self.reserve(self.fan[2 * nearest + 1] - self.fan[2 * nearest])
        for index in range(self.fan[2 * nearest], self.fan[2 * nearest + 1], 2):
            if self.pool[index] >= self.gap[1]:
                break
            far: cython.longlong = self.pool[index + 1]
            for place in range(2, self.places):
                most: cython.longlong = self.gap[place] - 1 - (far if self.summed else 0)
                choice: cython.longlong = self.leaning(self.row[place], most)
                if choice < 0 or far >= self.gap[place]:
                    far = -1
                    break
                far = self.pool[choice + 1]
            self.steps += self.places - 2
            if far >= 0:
                room: cython.longlong = self.gap[1] - 1 - (self.pool[index] if self.summed else 0)
                self.offer(begin, room, self.joined(self.weights[roof], far))
        reverse_pairs(self.pool, begin, self.used)
        self.wing[2 * block], self.wing[2 * block + 1] = begin, self.used
        self.rank[block] = self.weights[roof]
        return self.used > begin

    @cython.cfunc
    def resolve(self, block: cython.longlong, hinge: cython.longlong) -> cython.bint:
        """Write a wing's roomiest layout in `minres`."""
        room: cython.longlong = self.sweep(self.roofs[2 * block], hinge)
        index: cython.longlong
        if self.roofs[2 * block + 1] >= 0:
            room = max(room, self.sweep(self.roofs[2 * block + 1], hinge))
        size: cython.longlong = 0
        longest: cython.longlong = 0
        for index in range(1, self.places):
            pair: cython.longlong = self.fan[2 * self.row[index]]
            size += 1 + self.pool[pair] + self.pool[pair + 1]
            longest = max(longest, self.below[self.row[index]])
        for index in range(self.spans):
            longest = max(longest, self.weights[self.span[2 * index]])
        self.size[block], self.longest[block], self.rank[block] = size, longest, room + size
        self.below[hinge] = max(self.below[hinge], longest)
        self.reserve(2)
        self.wing[2 * block], self.wing[2 * block + 1] = self.used, self.used + 2
        self.offer(self.used, room, size)
        return room >= 0

    @cython.cfunc
    def sweep(self, roof: cython.longlong, hinge: cython.longlong) -> cython.longlong:
        """The most room under a roof, or a negative number. A fan's sides are interchangeable."""
        place: cython.longlong
        behind: cython.longlong = 0
        spare: cython.longlong = ENDLESS
        self.lay(roof, hinge)
        index: cython.longlong = self.spans - 1
        for place in range(self.places - 1, -1, -1):
            vertex: cython.longlong = self.row[place]
            spare = ENDLESS
            while index >= 0 and self.span[2 * index + 1] == vertex:
                e: cython.longlong = self.span[2 * index]
                right: cython.longlong = self.ends[2 * e] + self.ends[2 * e + 1] - vertex
                spare = min(spare, self.weights[e] - behind + self.position[right])
                index -= 1
            if place:
                choice: cython.longlong = self.leaning(vertex, spare)
                if choice < 0:
                    return -1
                self.position[vertex] = behind + self.pool[choice]
                behind += 1 + self.pool[choice] + self.pool[choice + 1]
        return spare


@cython.cfunc
def reverse_pairs(values: cython.longlong[::1], begin: cython.int, end: cython.int) -> cython.void:
    while begin < end - 2:
        end -= 2
        values[begin], values[end] = values[end], values[begin]
        values[begin + 1], values[end + 1] = values[end + 1], values[begin + 1]
        begin += 2
