// The assembly of a naked function writes through parameters that it does not name.
// RUN: (%vintv --format=json %s -- --target=x86_64-linux-gnu || true) | %python %S/expect.py %s
__attribute__((naked)) static void bump(int *x) { __asm__("incl (%rdi); ret"); }

int sum(int low, int high) {
  static int a[8];
  if (low < 0 || high > 8) return 0;
  int s = 0;
  for (int i = low; i < high; i++) {
    int j = i;
    bump(&j);
    s += a[j]; //: unproved
  }
  return s;
}
