// Stops a clang-tidy of another version, which would otherwise load the plugin,
// run none of its checks, and report success.

#include "clang/Basic/Version.inc"

#include <cstdio>
#include <cstdlib>
#include <dlfcn.h>
#include <string>

namespace vintv::tidy {

/// The plugin is linked against its own Clang, so a plain call of
/// clang::getClangFullVersion would not reach that of the host.
static std::string hostVersion() {
  for (const char *Name : {"_ZN5clang19getClangFullVersionB5cxx11Ev",
                           "_ZN5clang19getClangFullVersionEv"})
    if (void *Function = dlsym(RTLD_DEFAULT, Name))
      return reinterpret_cast<std::string (*)()>(Function)();
  return "";
}

// The priority puts this before the registration of the checks.
[[gnu::constructor(101)]] static void requireMatchingHost() {
  std::string Host = hostVersion();
  if (Host.find("version " CLANG_VERSION_MAJOR_STRING ".") != std::string::npos)
    return;
  std::fprintf(stderr,
               "vintv: error: this plugin was built for clang-tidy %d, but was "
               "loaded into '%s'\n",
               CLANG_VERSION_MAJOR, Host.c_str());
  std::_Exit(2);
}

} // namespace vintv::tidy
