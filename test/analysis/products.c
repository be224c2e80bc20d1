// Products of two variables: rows of a grid, and elements of a given size.
// RUN: (%vintv --format=json %s || true) | %python %S/expect.py %s
#include <stdlib.h>
#include <string.h>

int row_of(const int *grid, int height, int width, int column, int key) {
  if (column < 0 || column >= width) return -1;
  int low = 0, high = height;
  while (low < high) {
    int mid = low + (high - low) / 2;
    if (grid[mid * width + column] < key) low = mid + 1; else high = mid; //: conditional height * width <= extent(grid)
  }
  return low;
}

int own_grid(int height, int width, int key) {
  if (height < 1 || height > 100 || width < 1 || width > 100) return -1;
  int *grid = calloc(height * width, sizeof(int));
  int low = 0, high = height;
  while (low < high) {
    int mid = low + (high - low) / 2;
    if (grid[(mid + 1) * width - 1] < key) low = mid + 1; else high = mid; //: proved
  }
  return grid[low * width]; //: open
}

int look_up(const void *key, const void *base, size_t count, size_t size) { //: needs count * size <= extent(base), size <= extent(key)
  size_t low = 0, high = count;
  while (low < high) {
    size_t mid = low + (high - low) / 2;
    if (memcmp((const char *)base + mid * size, key, size) < 0) low = mid + 1; else high = mid; //: conditional
  }
  return low;
}

void order(void *base, size_t count, size_t size, char *spare, int (*before)(const void *, const void *)) { //: needs count * size <= extent(base), count * size <= extent(spare)
  if (count < 2) return;
  size_t left = count / 2, right = count - left;
  char *one = base, *other = one + left * size, *out = spare;
  order(one, left, size, spare, before);
  order(other, right, size, spare, before);
  for (; left > 0 && right > 0; out += size) {
    if (before(other, one)) {
      memcpy(out, other, size); //: conditional
      other += size, --right;
    } else {
      memcpy(out, one, size); //: conditional
      one += size, --left;
    }
  }
  memcpy(out, one, left * size); //: conditional
  memcpy(base, spare, (count - right) * size); //: conditional
}

static void flip(char *base, size_t count, size_t size) {
  if (count < 2) return;
  memset(base + count * size, 0, size); //: open
  flip(base + size, count - 2, size);
}
void flip_own(size_t count, size_t size) {
  if (count < 100 && size < 100) flip(malloc(count * size), count, size);
}
