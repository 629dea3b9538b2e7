// Checks the YAML of each connection as it arrives, and answers with the findings: socket_validator DIALECT
// SECONDS It listens on the loopback address and prints its port. A connection may last for so many seconds.

#include "yamlx/asio.hpp"
#include "yamlx/pipeline.hpp"
// Boost 1.74's own headers must come after those.
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/steady_timer.hpp>
#include <iostream>

namespace {

namespace asio = boost::asio;
using asio::ip::tcp;

struct Connection {
  explicit Connection(tcp::socket accepted) : socket(std::move(accepted)) {}

  tcp::socket socket;
  asio::steady_timer deadline{socket.get_executor()};
  yamlx::AsioRun run{socket.get_executor()};
};

void serve(const std::shared_ptr<Connection>& connection, const yamlx::Options& options,
           std::chrono::seconds patience) {
  connection->deadline.expires_after(patience);
  connection->deadline.async_wait([connection](boost::system::error_code error) {
    if (!error) connection->run.cancel();
  });
  yamlx::ByteSource& source = connection->run.source(connection->socket, "<peer>");
  yamlx::ByteSink& sink = connection->run.sink(connection->socket);
  const auto check = [&source, &sink, &options] {
    const bool is_valid = yamlx::validate(
        source, options, [&sink](const yamlx::Finding& finding) { sink.write(finding.text); });
    sink.write(is_valid ? "valid\n" : "invalid\n");
  };
  connection->run.async_run(check, [connection](const std::exception_ptr& failure) {
    connection->deadline.cancel();
    std::cout << (failure ? "failed" : "done") << std::endl;
  });
}

void accept_next(tcp::acceptor& acceptor, const yamlx::Options& options, std::chrono::seconds patience) {
  acceptor.async_accept([&acceptor, &options, patience](boost::system::error_code error, tcp::socket socket) {
    if (!error) serve(std::make_shared<Connection>(std::move(socket)), options, patience);
    accept_next(acceptor, options, patience);
  });
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) throw std::invalid_argument("usage: socket_validator DIALECT SECONDS");
  const yamlx::Options options{.dialects = {argv[1]}, .reads_files = false};
  asio::io_context io;
  tcp::acceptor acceptor(io, {asio::ip::address_v4::loopback(), 0});
  std::cout << acceptor.local_endpoint().port() << std::endl;
  accept_next(acceptor, options, std::chrono::seconds(std::stoi(argv[2])));
  io.run();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
