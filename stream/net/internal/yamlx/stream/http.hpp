#pragma once

#include <chrono>
#include <cstdint>
#include <string>

namespace yamlx {

struct HttpLimits {
  std::chrono::seconds time{30};  ///< for one document, with all its redirects
  std::uint64_t size = std::uint64_t{16} << 20U;
  unsigned redirects = 5;
};

struct Download {
  std::string url;  ///< that it came from in the end
  std::string content;
};

/// Gets a document over HTTP or HTTPS. Certificates are verified against those that the system trusts, and a
/// redirect may not lead from HTTPS to HTTP. Throws `RunError`.
Download fetch_over_http(const std::string& url, const HttpLimits& limits);

}  // namespace yamlx
