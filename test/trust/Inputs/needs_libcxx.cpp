#include <version>
#ifndef _LIBCPP_VERSION
#error this is not libc++
#endif
