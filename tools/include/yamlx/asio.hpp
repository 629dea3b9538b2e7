#pragma once

// Boost.Asio streams as the source and sink of a chain. The parser pulls its input, so the chain runs on a
// thread of its own. For each read or write it starts one operation on the stream's executor, and waits for
// it. So nothing is read before the chain wants it, and a slow reader slows the chain.

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <utility>
#include <vector>

// After <utility>, which Boost 1.74 needs and does not include.
#include <boost/asio/any_io_executor.hpp>
#include <boost/asio/buffer.hpp>
#include <boost/asio/error.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/thread_pool.hpp>

#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/io.hpp"

namespace yamlx {
namespace detail {

/// Where the chain's thread meets the operations of one stream. It outlives both, and so owns their buffer.
class Rendezvous : public std::enable_shared_from_this<Rendezvous> {
 public:
  struct Result {
    boost::system::error_code error;
    std::size_t size = 0;
  };

  /// Runs `start(handler)` on the executor, and waits for the handler.
  template <typename Executor, typename Start>
  Result await(const Executor& executor, Start start) {
    // The last copy aborts the wait if no result has come, as when the io_context is destroyed.
    auto result = std::make_shared<Result>(Result{boost::asio::error::operation_aborted});
    std::shared_ptr<Rendezvous> ticket(
        this, [self = shared_from_this(), result](Rendezvous*) { self->finish(*result); });
    if (is_cancelled()) return *result;
    boost::asio::post(executor, [ticket = std::move(ticket), result, start] {
      if (ticket->is_cancelled()) return;
      start([ticket, result](boost::system::error_code error, std::size_t size) { *result = {error, size}; });
    });
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return result_ || is_cancelled_; });
    return is_cancelled_ ? Result{boost::asio::error::operation_aborted}
                         : *std::exchange(result_, std::nullopt);
  }

  void cancel() {
    const std::scoped_lock lock(mutex_);
    is_cancelled_ = true;
    changed_.notify_one();
  }

  bool is_cancelled() {
    const std::scoped_lock lock(mutex_);
    return is_cancelled_;
  }

  std::vector<char> buffer = std::vector<char>(std::size_t{64} * 1024);

 private:
  void finish(const Result& result) {
    const std::scoped_lock lock(mutex_);
    result_ = result;
    changed_.notify_one();
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  std::optional<Result> result_;
  bool is_cancelled_ = false;
};

template <typename Stream>
class AsioSource final : public ByteSource {
 public:
  AsioSource(Stream& stream, std::string name, std::shared_ptr<Rendezvous> meeting)
      : stream_(stream),
        executor_(stream.get_executor()),
        name_(std::move(name)),
        meeting_(std::move(meeting)) {}

  std::size_t read(std::span<char> buffer) override {
    const auto room = boost::asio::buffer(meeting_->buffer, buffer.size());
    const auto [error, size] = meeting_->await(
        executor_, [&stream = stream_, room](auto done) { stream.async_read_some(room, std::move(done)); });
    if (error && error != boost::asio::error::eof)
      throw RunError(codes::io, {}, "cannot read " + name_ + ": " + error.message());
    std::copy_n(meeting_->buffer.data(), size, buffer.data());
    return size;
  }

  [[nodiscard]] bool is_stalled() const override { return true; }  // only the executor could ask
  [[nodiscard]] std::string name() const override { return name_; }

 private:
  Stream& stream_;
  typename Stream::executor_type executor_;
  std::string name_;
  std::shared_ptr<Rendezvous> meeting_;
};

template <typename Stream>
class AsioSink final : public ByteSink {
 public:
  AsioSink(Stream& stream, std::shared_ptr<Rendezvous> meeting)
      : stream_(stream), executor_(stream.get_executor()), meeting_(std::move(meeting)) {}

  void write(std::string_view bytes) override {
    while (!bytes.empty()) {
      std::vector<char>& buffer = meeting_->buffer;
      if (meeting_->is_cancelled())
        refuse(boost::asio::error::operation_aborted);  // the buffer may be in use
      const boost::asio::const_buffer part(buffer.data(), bytes.copy(buffer.data(), buffer.size()));
      const auto [error, size] = meeting_->await(executor_, [&stream = stream_, part](auto done) {
        stream.async_write_some(part, std::move(done));
      });
      if (error) refuse(error);
      bytes.remove_prefix(size);
    }
  }

 private:
  [[noreturn]] static void refuse(const boost::system::error_code& error) {
    throw RunError(codes::io, {}, "cannot write: " + error.message());
  }

  Stream& stream_;
  typename Stream::executor_type executor_;
  std::shared_ptr<Rendezvous> meeting_;
};

}  // namespace detail

/// One run of a chain beside an `io_context`. Use it on the executor of its streams, which must outlive it.
class AsioRun : Pinned {
 public:
  explicit AsioRun(boost::asio::any_io_executor executor) : executor_(std::move(executor)) {}

  /// Ends the work at its next read or write, and waits for that. If the work itself destroys the run, it
  /// must not use the run's sources and sinks afterwards.
  ~AsioRun() {
    for (const Connection& connection : connections_) connection.meeting->cancel();
    if (!thread_->get_executor().running_in_this_thread()) {
      thread_->join();
      return;
    }
    std::thread([own = std::move(thread_)] { own->join(); }).detach();  // a thread cannot wait for itself
  }

  /// For the work alone. `name` is what findings call it.
  template <typename AsyncReadStream>
  ByteSource& source(AsyncReadStream& stream, std::string name) {
    return *sources_.emplace_back(
        std::make_unique<detail::AsioSource<AsyncReadStream>>(stream, std::move(name), connect(stream)));
  }

  template <typename AsyncWriteStream>
  ByteSink& sink(AsyncWriteStream& stream) {
    return *sinks_.emplace_back(
        std::make_unique<detail::AsioSink<AsyncWriteStream>>(stream, connect(stream)));
  }

  /// Runs `work()` on the run's thread. The token's signature is `void(std::exception_ptr)`.
  template <typename Work, typename Token>
  auto async_run(Work work, Token&& token) {
    namespace asio = boost::asio;
    const auto initiate = [this](auto handler, Work own_work) {
      auto home = asio::prefer(asio::get_associated_executor(handler, executor_),
                               asio::execution::outstanding_work_t::tracked);
      // Either may own this run. To move them may leave a copy behind, so they stay in one place, and end on
      // the handler's executor.
      auto both = std::make_unique<std::pair<std::optional<Work>, decltype(handler)>>(std::move(own_work),
                                                                                      std::move(handler));
      asio::post(*thread_, [both = std::move(both), home = std::move(home)]() mutable {
        std::exception_ptr error = outcome_of(*both->first);
        asio::post(home, [both = std::move(both), error = std::move(error)] {
          both->first.reset();
          std::move(both->second)(error);
        });
      });
    };
    return asio::async_initiate<Token, void(std::exception_ptr)>(initiate, token, std::move(work));
  }

  /// Makes the work's reads and writes fail from now on, and cancels the streams' operations.
  void cancel() {
    for (const Connection& connection : connections_) {
      connection.meeting->cancel();
      connection.cancel_stream();
    }
  }

 private:
  struct Connection {
    std::shared_ptr<detail::Rendezvous> meeting;
    std::function<void()> cancel_stream;
  };

  template <typename Work>
  static std::exception_ptr outcome_of(Work& work) {
    try {
      work();
      return nullptr;
    } catch (...) {
      return std::current_exception();
    }
  }

  template <typename Stream>
  std::shared_ptr<detail::Rendezvous> connect(Stream& stream) {
    const auto cancel_stream = [&stream] {
      [[maybe_unused]] boost::system::error_code ignored;
      if constexpr (requires { stream.lowest_layer().cancel(ignored); })
        stream.lowest_layer().cancel(ignored);
    };
    connections_.push_back({std::make_shared<detail::Rendezvous>(), cancel_stream});
    return connections_.back().meeting;
  }

  boost::asio::any_io_executor executor_;
  std::vector<Connection> connections_;
  std::vector<std::unique_ptr<ByteSource>> sources_;
  std::vector<std::unique_ptr<ByteSink>> sinks_;
  std::unique_ptr<boost::asio::thread_pool> thread_ = std::make_unique<boost::asio::thread_pool>(1);
};

}  // namespace yamlx
