// The program behind --allow-net. fetch_helper.hpp says why, and what it writes.

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <span>

#include "yamlx/stream/http_cache.hpp"
#include "yamlx/stream/io.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/quoting.hpp"

int main(int argc, char** argv) {
  const std::span arguments(argv, static_cast<std::size_t>(argc));
  if (arguments.size() != 3 || !yamlx::is_http_url(arguments[1])) {
    std::fputs("yamlx and validate run this program for --allow-net.\n", stderr);
    return 2;
  }
  try {
    constexpr long long a_year = 365LL * 24 * 3600;  // more would overflow the clock
    const std::chrono::seconds time(std::min(std::strtoll(arguments[2], nullptr, 10), a_year));
    const auto [download, why_unconfirmed] = yamlx::fetch_through_cache(arguments[1], {.time = time});
    if (why_unconfirmed) {
      const std::string reason = yamlx::printable(*why_unconfirmed);
      std::fputs(("warning: " + reason + "; the cached copy is used [io]\n").c_str(), stderr);
    }
    yamlx::open_output("-")->write(download.url + "\n" + download.content);
    return 0;
  } catch (const std::exception& error) {
    std::fputs(error.what(), stdout);
    return 2;
  }
}
