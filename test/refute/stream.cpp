// A run reads only what one standard input and one command line could give.
// RUN: not %vintv %s -- -std=c++20 | FileCheck %s --implicit-check-not=warning:
#include <cstdio>
#include <cstring>
#include <error.h>
#include <iomanip>
#include <iostream>
#include <sstream>
#include <string>

#define FAILS_IF                                                               \
  static int sum(const int *a, int low, int high) {                            \
    return low > high ? 0 : a[high] + sum(a, low, high - 1);                   \
  }                                                                            \
  static int failsIf(bool bad) {                                               \
    int a[4] = {};                                                             \
    return sum(a, 0, bad ? 4 : 3);                                             \
  }

namespace any_character {
// CHECK: :[[@LINE+1]]:1: warning:
FAILS_IF
int run() { char c; return scanf("%c", &c) == 1 && failsIf(c <= ' '); }
}
namespace white_space_is_skipped {
FAILS_IF
int run() { char c; return scanf(" %c", &c) == 1 && failsIf(c <= ' '); }
int stream() { char c; return std::cin >> c && failsIf(c <= ' '); }
}
namespace white_space_ends_a_word {
FAILS_IF
int run() { char s[16], c; return scanf("%15s%c", s, &c) == 2 && strlen(s) < 15 && failsIf(c > ' '); }
}
namespace a_line_has_one_rest {
FAILS_IF
int run() { char s[16]; return scanf("%15[^\n]", s) == 1 && strlen(s) < 15 && failsIf(scanf("%15[^\n]", s) == 1); }
}
namespace long_word {
// CHECK: :[[@LINE+1]]:1: warning:
FAILS_IF
int run() { std::string s; std::cin >> s; return failsIf(s.size() > 2); }
}
namespace word_with_a_width {
FAILS_IF
int run() { std::string s; std::cin >> std::setw(2) >> s; return failsIf(s.size() > 2); }
int method() { std::string s; std::cin.width(2); std::cin >> s; return failsIf(s.size() > 2); }
}
namespace failed_read_keeps_the_value {
FAILS_IF
int run() { int n = 5; return !(std::cin >> n) && failsIf(n != 5); }
int scan() { int n = 5; return scanf("%d", &n) != 1 && failsIf(n != 5); }
}
namespace nothing_follows_the_end {
FAILS_IF
int run() { int n, m = 5; if (std::cin >> n) return 0; std::cin >> m; return failsIf(m != 5); }
int scan() { int n, m = 5; if (scanf("%d", &n) == 1) return 0; scanf("%d", &m); return failsIf(m != 5); }
}
namespace value_means_success {
FAILS_IF
int run() { int n = 0; std::cin >> n; return failsIf(n == 1 && !std::cin); }
}
namespace input_ends {
// CHECK: :[[@LINE+1]]:1: warning:
FAILS_IF
int run() { int n = 5; while (std::cin) std::cin >> n; return failsIf(n != 5); }
}
namespace failed_read_throws {
FAILS_IF
int run() { int n; std::cin.exceptions(std::ios::failbit); return failsIf(!(std::cin >> n)); }
}
namespace made_to_fail {
FAILS_IF
int run() { int n; std::cin >> n; if (n > 3) std::cin.setstate(std::ios::failbit); return std::cin && failsIf(n > 3); }
void require(std::istream &in, bool holds) { if (!holds) in.clear(std::ios::failbit); }
int helped() { int n; std::cin >> n; require(std::cin, n <= 3); return std::cin && failsIf(n > 3); }
}
namespace redirected {
FAILS_IF
int run() { int n; std::istringstream text("3"); std::cin.rdbuf(text.rdbuf()); std::cin >> n; return failsIf(n > 3); }
}
namespace another_stream_fails {
// CHECK: :[[@LINE+1]]:1: warning:
FAILS_IF
int run() { int n; std::cout.setstate(std::ios::failbit); std::cin >> n; return failsIf(n > 3); }
}
namespace error_that_exits {
FAILS_IF
int run() { int n; std::cin >> n; if (n > 3) { error(1, 0, "too many"); puts(""); } return failsIf(n > 3); }
}
namespace compared {
// CHECK: :[[@LINE+1]]:1: warning:
FAILS_IF
int run(const std::string &s) { return failsIf(s.compare("b") < 0); }
}
namespace no_arguments {
// CHECK: :[[@LINE+1]]:1: warning:
FAILS_IF
}
int main(int argc, char **) { return no_arguments::failsIf(argc < 2); }
