// Each function is proved once, and its callers rely on what it requires and ensures.
#include <cstdlib>
#include <vector>

// STIR makes a function too heavy to be followed in place, and a call of `ballast` makes the
// program too large to be proved in one piece. See checks/prove/Budgets.h.
#define FIVE(step) step step step step step
#define STIR FIVE(FIVE(noise = (noise * 5 + 1) * 3 + 2;))

static unsigned ballast(unsigned noise) {
  FIVE(FIVE(STIR STIR))
  return noise;
}

static int sum(const std::vector<int> &v, int low, int high) {
  if (low > high)
    return 0;
  unsigned noise = v[low];
  STIR
  return (noise & 1) + sum(v, low + 1, high);
}

static int sum_of_first(const std::vector<int> &v, int count, unsigned noise) {
  STIR
  return sum(v, 0, count - 1) + (ballast(noise) & 1);
}

static int at_most(int wanted, int limit, unsigned noise) {
  STIR
  return noise == 0 || wanted > limit ? limit : wanted;
}

int total(const std::vector<int> &v, int wanted, unsigned noise) {
  return sum_of_first(v, at_most(wanted, v.size(), noise), noise);
}

class Stack {
  int *cells = nullptr;
  int count = 0, room = 0;

  int find(int key, int low, int high) const {
    if (low > high)
      return -1;
    return cells[low] == key ? low : find(key, low + 1, high);
  }

public:
  Stack() = default;
  Stack(const Stack &) = delete;
  Stack &operator=(const Stack &) = delete;

  void push(int key) {
    if (count == room) {
      room = 2 * room + 1;
      cells = static_cast<int *>(std::realloc(cells, room * sizeof(int)));
    }
    cells[count++] = key;
  }

  int find(int key, unsigned noise) const {
    return find(key, 0, count - 1) + (ballast(noise) & 1);
  }
};
