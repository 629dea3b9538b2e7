#include "yamlx/asio.hpp"

#include <gmock/gmock.h>

#include <boost/asio/io_context.hpp>
#include <boost/asio/local/connect_pair.hpp>
#include <boost/asio/local/stream_protocol.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <boost/asio/read.hpp>
#include <boost/asio/write.hpp>
#include <future>

#include "support/pipeline.hpp"
#include "yamlx/pipeline.hpp"

namespace yamlx::test {
namespace {

namespace asio = boost::asio;
using Socket = asio::local::stream_protocol::socket;

constexpr std::chrono::milliseconds a_while(300);

/// Converts what comes in on a pipe to JSON, which goes out on a socket.
class Asio : public testing::Test {
 protected:
  Asio() {
    std::array<int, 2> ends{};
    EXPECT_EQ(::pipe(ends.data()), 0);
    input.assign(ends[0]);
    feed.assign(ends[1]);
    asio::local::connect_pair(output, drain);
    run->async_run([&source = run->source(input, "<pipe>"),
                    &sink = run->sink(output)] { convert(source, sink, Format::Json); },
                   [this](const std::exception_ptr& error) {
                     outcome = message_of(error);
                     output.close();
                   });
  }

  static std::string message_of(const std::exception_ptr& error) {
    try {
      if (error) std::rethrow_exception(error);
      return "done";
    } catch (const Failure& failure) {
      return failure.finding().message;
    }
  }

  void start_feeding(const std::string& yaml) {
    asio::async_write(feed, asio::buffer(yaml),
                      [this](boost::system::error_code, std::size_t) { feed.close(); });
  }

  /// Nothing reads the drain meanwhile.
  void run_until_the_output_is_full() {
    for (std::size_t waiting = 0; waiting == 0 || drain.available() > waiting; io.run_for(a_while))
      waiting = drain.available();
  }

  asio::io_context io;
  asio::posix::stream_descriptor input{io};
  asio::posix::stream_descriptor feed{io};
  Socket output{io};
  Socket drain{io};
  std::optional<AsioRun> run{std::in_place, io.get_executor()};
  std::string outcome;
};

TEST_F(Asio, ReadsNoMoreThanItCanWrite) {
  const std::string yaml = repeat("--- a line of some length\n", 200'000);
  start_feeding(yaml);
  run_until_the_output_is_full();
  EXPECT_TRUE(feed.is_open());

  std::string json;
  asio::async_read(drain, asio::dynamic_buffer(json), [](boost::system::error_code, std::size_t) {});
  io.run();
  EXPECT_EQ(outcome, "done");
  EXPECT_TRUE(json == repeat("\"a line of some length\"\n", 200'000));
}

TEST_F(Asio, IsCancelledWhileItWaitsToRead) {
  io.run_for(a_while);
  run->cancel();
  io.run();
  EXPECT_THAT(outcome, testing::StartsWith("cannot read <pipe>: Operation"));
}

TEST_F(Asio, IsCancelledWhileItWaitsToWrite) {
  const std::string yaml = "@@range [1, 1000000]\n";
  start_feeding(yaml);
  run_until_the_output_is_full();
  run->cancel();
  io.run();
  EXPECT_THAT(outcome, testing::StartsWith("cannot write: Operation"));
}

TEST_F(Asio, FailsIfTheReaderHasGone) {
  const std::string yaml = "a\n";
  drain.close();
  start_feeding(yaml);
  io.run();
  EXPECT_EQ(outcome, "cannot write: Broken pipe");
}

TEST_F(Asio, CanBeDestroyedBeforeAnythingHasRun) {
  run.reset();
  io.run();
  EXPECT_THAT(outcome, testing::StartsWith("cannot read"));
}

/// Owns its run, as a connection's state does.
struct Job {
  Job(asio::io_context& io, std::promise<std::thread::id>& end) : run(io.get_executor()), ended_on(end) {}
  Job(const Job&) = delete;
  Job(Job&&) = delete;
  Job& operator=(const Job&) = delete;
  Job& operator=(Job&&) = delete;
  ~Job() { ended_on.set_value(std::this_thread::get_id()); }

  AsioRun run;
  std::promise<std::thread::id>& ended_on;
};

TEST(AsioRuns, ThatTheirWorkAndHandlerOwnEndOnTheExecutor) {
  for (int turn = 0; turn < 200; ++turn) {
    asio::io_context io;
    std::promise<std::thread::id> end;
    {
      const auto job = std::make_shared<Job>(io, end);
      job->run.async_run([job] {}, [job](const std::exception_ptr& /*error*/) {});
    }
    io.run();
    ASSERT_EQ(end.get_future().get(), std::this_thread::get_id());
  }
}

TEST(AsioRuns, CanBeDestroyedByTheirOwnWork) {
  asio::io_context io;
  auto run = std::make_unique<AsioRun>(io.get_executor());
  std::promise<void> started;
  bool has_ended = false;
  run->async_run(
      [&] {
        started.get_future().wait();
        run.reset();
      },
      [&](const std::exception_ptr& error) { has_ended = !error; });
  started.set_value();
  io.run();
  EXPECT_TRUE(has_ended);
}

}  // namespace
}  // namespace yamlx::test
