// libcurl makes each request. Redirects are followed here, so that every URL on the way passes the same
// guards.
#include "yamlx/stream/http.hpp"

#include <curl/curl.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>
#include <new>

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/sink.hpp"

namespace yamlx {
namespace {

using Clock = std::chrono::steady_clock;

constexpr long status_ok = 200;
constexpr long status_not_modified = 304;
constexpr long status_too_many_requests = 429;

template <typename Failure = RunError>
[[noreturn]] void refuse(const std::string& url, std::string_view reason) {
  throw Failure(codes::io, {}, fmt::format("cannot fetch <{}>: {}", url, reason));
}

struct Response {
  long status = 0;
  std::string location;  ///< of a redirect
  Download download;
};

bool means_no_connection(CURLcode result) {
  return std::ranges::count(
             std::array{CURLE_COULDNT_RESOLVE_PROXY, CURLE_COULDNT_RESOLVE_HOST, CURLE_COULDNT_CONNECT,
                        CURLE_OPERATION_TIMEDOUT, CURLE_GOT_NOTHING, CURLE_SEND_ERROR, CURLE_RECV_ERROR},
             result) > 0;
}

/// One request.
class Exchange : Pinned {
 public:
  Exchange(const std::string& url, const HttpLimits& limits, Clock::time_point deadline)
      : url_(url), limits_(limits) {
    const std::string_view authority = IriParts(url).authority;
    if (authority.size() <= 2 || authority.find('@') != std::string_view::npos)
      refuse(url, "expected a host, and no user name or password");
    if (!curl_) throw std::bad_alloc();
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
    set(CURLOPT_URL, url.c_str());
    set(CURLOPT_PROTOCOLS_STR, "http,https");
    set(CURLOPT_USERAGENT, "yamlx");
    set(CURLOPT_ACCEPT_ENCODING, "");                          // all that it can decode
    set(CURLOPT_TIMEOUT_MS, std::max<long>(left.count(), 1));  // 0 would be no limit
    set(CURLOPT_QUICK_EXIT, 1L);  // else it waits for a name's look-up, even after the time is up
    set(CURLOPT_NOSIGNAL, 1L);
    set(CURLOPT_ERRORBUFFER, reason_.data());
    set(CURLOPT_WRITEFUNCTION, &take_content);
    set(CURLOPT_WRITEDATA, this);
    // OpenSSL's programs read these, and libcurl does not.
    if (const char* const file = ::secure_getenv("SSL_CERT_FILE")) set(CURLOPT_CAINFO, file);
    if (const char* const folder = ::secure_getenv("SSL_CERT_DIR")) set(CURLOPT_CAPATH, folder);
  }

  void ask_only_if_changed(const Download& earlier) {
    if (earlier.entity_tag.empty() && earlier.last_modified.empty()) return;
    const std::string condition = earlier.entity_tag.empty() ? "If-Modified-Since: " + earlier.last_modified
                                                             : "If-None-Match: " + earlier.entity_tag;
    headers_.reset(curl_slist_append(nullptr, condition.c_str()));
    set(CURLOPT_HTTPHEADER, headers_.get());
  }

  Response run() {
    const CURLcode result = curl_easy_perform(curl_.get());
    if (means_no_connection(result)) refuse<Unavailable>(url_, explain(result));
    const bool is_cut_short_here = result == CURLE_WRITE_ERROR && is_content_unwanted_;
    if (result != CURLE_OK && !is_cut_short_here) refuse(url_, explain(result));
    return {info(CURLINFO_RESPONSE_CODE),
            header("Location"),
            {url_, std::move(content_), header("ETag"), header("Last-Modified"),
             lower_case(header("Cache-Control")).find("no-store") == std::string::npos}};
  }

 private:
  [[nodiscard]] std::string header(const char* name) const {
    curl_header* found = nullptr;
    if (curl_easy_header(curl_.get(), name, 0, CURLH_HEADER, -1, &found) != CURLHE_OK) return "";
    const std::string_view value = found->value;
    return std::string(value.substr(0, value.find_first_of("\r\n")));  // libcurl gives "\r" for an empty one
  }

  template <typename Value>
  void set(CURLoption option, Value value) {
    if (const CURLcode result = curl_easy_setopt(curl_.get(), option, value); result != CURLE_OK)
      refuse(url_, curl_easy_strerror(result));
  }

  [[nodiscard]] long info(CURLINFO what) const {
    long value = 0;
    curl_easy_getinfo(curl_.get(), what, &value);
    return value;
  }

  /// Gets the content after it is decompressed, so the limit holds for that. To take fewer bytes ends the
  /// transfer.
  static std::size_t take_content(const char* bytes, std::size_t /*one*/, std::size_t size, void* exchange) {
    auto& self = *static_cast<Exchange*>(exchange);
    self.is_content_unwanted_ = self.info(CURLINFO_RESPONSE_CODE) != status_ok;
    self.is_too_large_ = self.content_.size() + size > self.limits_.size;
    if (self.is_content_unwanted_ || self.is_too_large_) return 0;
    self.content_.append(bytes, size);
    return size;
  }

  [[nodiscard]] std::string explain(CURLcode result) const {
    if (is_too_large_) return fmt::format("it has more than {} bytes", limits_.size);
    if (result == CURLE_OPERATION_TIMEDOUT)
      return fmt::format("it takes more than {} s; --net-timeout raises this limit", limits_.time.count());
    std::string reason = reason_.front() != '\0' ? to_valid_utf8(reason_.data()) : curl_easy_strerror(result);
    if (result != CURLE_PEER_FAILED_VERIFICATION) return reason;
    // libcurl compares the names itself, before it has a verdict on the chain.
    constexpr long no_verdict = 1;
    return fmt::format("its certificate is not trusted: {}{}",
                       info(CURLINFO_SSL_VERIFYRESULT) <= no_verdict ? "name mismatch; " : "", reason);
  }

  const std::string& url_;
  const HttpLimits& limits_;
  std::array<char, CURL_ERROR_SIZE> reason_{};
  std::string content_;
  bool is_content_unwanted_ = false;
  bool is_too_large_ = false;
  std::unique_ptr<curl_slist, decltype(&curl_slist_free_all)> headers_{nullptr, curl_slist_free_all};
  std::unique_ptr<CURL, decltype(&curl_easy_cleanup)> curl_{curl_easy_init(), curl_easy_cleanup};
};

}  // namespace

std::optional<Download> fetch_over_http(const std::string& url, const HttpLimits& limits,
                                        const Download* earlier) {
  const Clock::time_point deadline = Clock::now() + limits.time;
  std::string current = document_iri("", url);
  for (unsigned redirects = 0; redirects <= limits.redirects; ++redirects) {
    Exchange exchange(current, limits, deadline);
    const bool is_known = earlier != nullptr && earlier->url == current;
    if (is_known) exchange.ask_only_if_changed(*earlier);
    Response response = exchange.run();
    if (response.status == status_ok) return std::move(response.download);
    if (response.status == status_not_modified && is_known) return std::nullopt;
    const std::string answer = fmt::format("the server answers with status {}", response.status);
    if (response.status / 100 == 5 || response.status == status_too_many_requests)
      refuse<Unavailable>(current, answer);
    if (response.status / 100 != 3 || response.location.empty()) refuse(current, answer);
    std::string next = document_iri(current, to_valid_utf8(response.location));
    if (!is_http_url(next) || (current.starts_with("https:") && !next.starts_with("https:"))) {
      refuse(current, fmt::format("it redirects to <{}>, which is less safe", next));
    }
    current = std::move(next);
  }
  refuse(url, fmt::format("it redirects more than {} times", limits.redirects));
}

}  // namespace yamlx
