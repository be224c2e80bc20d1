"""The containers that an interval runs over, and how the entry comes by one."""

from dataclasses import dataclass, field

VECTOR = "std::vector<int>"
FILL = ["for (int i = 0; i < n; ++i, bits /= 3)", "  v[i] = bits % 3;"]
SIZED = ["int n", "unsigned bits"]


@dataclass
class Container:
    """In the entry it is called `v`, and `n` is its size."""
    type: str
    inputs: list
    setup: list = field(default_factory=list)
    cleanup: list = field(default_factory=list)
    is_growable: bool = False
    is_writable: bool = True
    # The type and the value of a pointer or an iterator to the first element.
    cursors: list = field(default_factory=list)

    @property
    def is_raw(self):
        return self.type == "int *"

    @property
    def is_owner(self):
        return self.is_growable or self.type.startswith("std::array")


def growable(rng, name):
    cursors = [("int *", "v.data()"), (f"{VECTOR}::iterator", "v.begin()")]
    return Container(name, [f"{name} {rng.choice(['', '&'])}v"], ["int n = v.size();"],
                     is_growable=True, cursors=cursors if name == VECTOR else [])


def view(rng):
    name, source, made = rng.choice([
        ("std::span<int>", VECTOR, "source"),
        ("std::span<int>", VECTOR, "std::span<int>(source).first(source.size() / 2)"),
        ("std::span<int>", VECTOR, "std::span<int>(source).subspan(source.size() / 2)"),
        ("std::string_view", "std::string", "source"),
        ("std::string_view", "std::string", "std::string_view(source).substr(source.size() / 2)"),
    ])
    return Container(name, [f"{source} source"], [f"{name} v = {made};", "int n = v.size();"],
                     is_writable=source == VECTOR)


def raw(inputs, setup, cleanup=()):
    return Container("int *", inputs, setup, list(cleanup), cursors=[("int *", "v")])


def block(rng, is_c):
    makers = [("int *v = (int *)malloc(n * sizeof(int));", ["free(v);"]),
              ("int *v = (int *)calloc(n, sizeof *v);", ["free(v);"])]
    if is_c:
        makers += [("int v[n];", []),
                   ("int *v = malloc(64); v = realloc(v, n * sizeof *v);", ["free(v);"])]
    else:
        makers += [("int *v = new int[n];", ["delete[] v;"]),
                   ("auto owner = std::make_unique<int[]>(n); int *v = owner.get();", [])]
    made, cleanup = rng.choice(makers)
    least = 1 if made == "int v[n];" or "realloc" in made else rng.choice([0, 0, 1])
    return raw(SIZED, [f"if (n < {least} || n > 1000) return 0;", made, *FILL], cleanup)


def array(rng, is_c):
    size = rng.choice([1, 2, 3, 5, 8])
    if not is_c and rng.random() < 0.4:
        name = f"std::array<int, {size}>"
        return Container(name, SIZED[1:], [f"{name} v;", "int n = v.size();", *FILL],
                         cursors=[("int *", "v.data()")])
    if rng.random() < 0.5:
        return raw(SIZED[1:], [f"int v[{size}];", "int n = sizeof v / sizeof v[0];", *FILL])
    return raw(SIZED, [f"{rng.choice(['', 'static '])}int v[{size}] = {{0}};",
                       f"if (n < 0 || n > {size}) return 0;", *FILL])


def choose(rng, is_c):
    if is_c:
        return rng.choice([block, block, array])(rng, True)
    return rng.choices([
        lambda: growable(rng, VECTOR),
        lambda: growable(rng, "std::deque<int>"),
        lambda: growable(rng, "std::string"),
        lambda: view(rng),
        lambda: block(rng, False),
        lambda: array(rng, False),
        lambda: raw([f"{VECTOR} source"], ["int *v = source.data();", "int n = source.size();"]),
    ], [12, 1, 2, 2, 2, 1, 1])[0]()
