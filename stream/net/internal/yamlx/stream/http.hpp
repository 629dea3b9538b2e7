#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

#include "yamlx/stream/diagnostic.hpp"

namespace yamlx {

struct HttpLimits {
  std::chrono::seconds time{30};  ///< for one document, with all its redirects
  std::uint64_t size = std::uint64_t{16} << 20U;
  unsigned redirects = 5;
};

struct Download {
  std::string url;  ///< that it came from in the end
  std::string content{};

  // By these the server can tell whether it has changed. Either may be empty.
  std::string entity_tag{};
  std::string last_modified{};
  bool may_be_stored = true;
};

/// The server cannot be reached, or says that it is out of order.
class Unavailable : public RunError {
 public:
  using RunError::RunError;
};

/// Gets a document over HTTP or HTTPS. Nothing if the server says that `earlier` is still current.
/// Certificates are verified against those that the system trusts, and a redirect may not lead from HTTPS to
/// HTTP. Throws `RunError`.
std::optional<Download> fetch_over_http(const std::string& url, const HttpLimits& limits,
                                        const Download* earlier);

}  // namespace yamlx
