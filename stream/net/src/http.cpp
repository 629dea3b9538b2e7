// The only file that includes Boost.Beast, which is slow to compile.

#include "yamlx/stream/http.hpp"

#include <fmt/core.h>

#include <optional>
#include <utility>  // Asio 1.74 forgets it

// clang-format off
#include <boost/asio/connect.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/ssl.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http.hpp>
// clang-format on

#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/iri.hpp"

namespace yamlx {
namespace {

namespace asio = boost::asio;
namespace http = boost::beast::http;
using asio::ip::tcp;
using boost::system::error_code;
using Clock = std::chrono::steady_clock;
using Response = http::response<http::string_body>;

[[noreturn]] void refuse(const std::string& url, std::string_view reason) {
  throw RunError(codes::io, {}, fmt::format("cannot fetch <{}>: {}", url, reason));
}

struct Url {
  explicit Url(const std::string& text) {
    const IriParts parts(text);
    is_secure = parts.scheme == "https:";
    authority = parts.authority.substr(2);
    const std::size_t colon = authority.find(':', authority.starts_with('[') ? authority.find(']') : 0);
    host = authority.substr(0, colon);
    if (host.starts_with('[') && host.ends_with(']')) host = host.substr(1, host.size() - 2);
    port = is_secure ? "443" : "80";
    if (colon != std::string::npos) port = authority.substr(colon + 1);
    if (host.empty() || authority.find('@') != std::string::npos) {
      refuse(text, "expected a host, and no user name or password");
    }
    target = std::string(parts.path.empty() ? "/" : parts.path).append(parts.query);
  }

  bool is_secure = false;
  std::string authority;
  std::string host;
  std::string port;
  std::string target;
};

/// One request on a connection of its own. Each step is asynchronous only so that the deadline can end it.
class Exchange {
 public:
  Exchange(const std::string& url, const HttpLimits& limits, Clock::time_point deadline)
      : text_(url), url_(url), limits_(limits), deadline_(deadline) {}

  Response run() {
    tcp::resolver resolver(io_);
    tcp::resolver::results_type endpoints;
    resolver.async_resolve(url_.host, url_.port, [&](const error_code& error, const auto& found) {
      endpoints = found;
      result_ = error;
    });
    wait();
    asio::async_connect(socket_, endpoints, note_result());
    wait();
    return url_.is_secure ? request_securely() : request(socket_);
  }

 private:
  Response request_securely() {
    asio::ssl::context tls(asio::ssl::context::tls_client);
    tls.set_default_verify_paths();
    tls.set_verify_mode(asio::ssl::verify_peer);
    asio::ssl::stream<tcp::socket&> stream(socket_, tls);
    SSL* const connection = stream.native_handle();
    // OpenSSL takes an address here too, but the server is told only a name.
    if (SSL_set1_host(connection, url_.host.c_str()) != 1) refuse(text_, "its host is not valid");
    error_code is_no_address;
    asio::ip::make_address(url_.host, is_no_address);
    if (is_no_address)
      SSL_ctrl(connection, SSL_CTRL_SET_TLSEXT_HOSTNAME, TLSEXT_NAMETYPE_host_name, url_.host.data());
    stream.async_handshake(asio::ssl::stream_base::client, note_result());
    io_.run_until(deadline_);
    if (const long verdict = SSL_get_verify_result(connection); verdict != X509_V_OK) {
      refuse(text_,
             fmt::format("its certificate is not trusted: {}", X509_verify_cert_error_string(verdict)));
    }
    wait();
    return request(stream);
  }

  template <typename Stream>
  Response request(Stream& stream) {
    http::request<http::empty_body> request(http::verb::get, url_.target, 11);
    request.set(http::field::host, url_.authority);
    request.set(http::field::user_agent, "yamlx");
    request.set(http::field::connection, "close");
    http::async_write(stream, request, note_result());
    wait();
    boost::beast::flat_buffer buffer(std::size_t{64} * 1024);
    http::response_parser<http::string_body> parser;
    parser.body_limit(limits_.size);
    http::async_read_header(stream, buffer, parser, note_result());
    wait();
    if (parser.get().result() == http::status::ok && !parser.is_done()) {
      http::async_read(stream, buffer, parser, note_result());
      wait();
    }
    return parser.release();
  }

  struct NoteResult {
    std::optional<error_code>* result;

    template <typename... Rest>
    void operator()(const error_code& error, const Rest&... /*rest*/) const {
      *result = error;
    }
  };

  NoteResult note_result() { return {&result_}; }

  /// Waits for the step that has been started.
  void wait() {
    if (!result_) io_.run_until(deadline_);
    io_.restart();
    if (!result_) {
      refuse(text_,
             fmt::format("it takes more than {} s; --net-timeout raises this limit", limits_.time.count()));
    }
    const error_code error = *std::exchange(result_, std::nullopt);
    if (error == http::error::body_limit)
      refuse(text_, fmt::format("it has more than {} bytes", limits_.size));
    if (error) refuse(text_, error.message());
  }

  const std::string& text_;
  Url url_;
  const HttpLimits& limits_;
  Clock::time_point deadline_;
  asio::io_context io_;
  tcp::socket socket_{io_};
  std::optional<error_code> result_;
};

}  // namespace

Download fetch_over_http(const std::string& url, const HttpLimits& limits) {
  const Clock::time_point deadline = Clock::now() + limits.time;
  std::string current = document_iri("", url);
  for (unsigned redirects = 0; redirects <= limits.redirects; ++redirects) {
    Response response = Exchange(current, limits, deadline).run();
    if (response.result() == http::status::ok) return {current, std::move(response.body())};
    const std::string location(response[http::field::location]);
    if (http::to_status_class(response.result_int()) != http::status_class::redirection || location.empty()) {
      refuse(current, fmt::format("the server answers with status {}", response.result_int()));
    }
    std::string next = document_iri(current, to_valid_utf8(location));
    if (!is_http_url(next) || (current.starts_with("https:") && !next.starts_with("https:"))) {
      refuse(current, fmt::format("it redirects to <{}>, which is less safe", next));
    }
    current = std::move(next);
  }
  refuse(url, fmt::format("it redirects more than {} times", limits.redirects));
}

}  // namespace yamlx
