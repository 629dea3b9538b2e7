#include "yamlx/stream/thread_pool.hpp"

#include <pthread.h>

#include <boost/asio/post.hpp>
#include <boost/asio/strand.hpp>
#include <boost/asio/thread_pool.hpp>
#include <mutex>
#include <optional>
#include <vector>

namespace yamlx {
namespace {

namespace asio = boost::asio;

/// What `Limits::highest_recursion` needs. A thread's default can be less than that of the process.
constexpr std::size_t stack_size = std::size_t{16} << 20U;

/// Nothing if the system refuses; the work is then done without it.
std::optional<pthread_t> start_thread_in(asio::thread_pool& pool) {
  pthread_attr_t attributes{};
  pthread_t thread{};
  ::pthread_attr_init(&attributes);
  ::pthread_attr_setstacksize(&attributes, stack_size);
  const auto serve = [](void* served) -> void* {
    static_cast<asio::thread_pool*>(served)->attach();
    return nullptr;
  };
  const int error = ::pthread_create(&thread, &attributes, serve, &pool);
  ::pthread_attr_destroy(&attributes);
  return error == 0 ? std::optional(thread) : std::nullopt;
}

}  // namespace

class ThreadPool::Threads : Pinned {
 public:
  explicit Threads(std::size_t max_threads) : max_threads_(max_threads) {}

  ~Threads() {
    if (pool_) pool_->stop();
    for (const pthread_t thread : threads_) ::pthread_join(thread, nullptr);
  }

  std::unique_ptr<Lane> try_open_lane() {
    const std::scoped_lock lock(mutex_);
    if (open_lanes_ == threads_.size() && !start_thread()) return nullptr;
    auto lane = std::make_unique<StrandLane>(*this);
    ++open_lanes_;
    return lane;
  }

 private:
  class StrandLane final : public Lane {
   public:
    explicit StrandLane(Threads& threads) : threads_(threads), strand_(threads.pool_->get_executor()) {}

    ~StrandLane() override {
      const std::scoped_lock lock(threads_.mutex_);
      --threads_.open_lanes_;
    }

    std::future<void> post(std::function<void()> task) override {
      std::packaged_task<void()> packaged(std::move(task));
      std::future<void> result = packaged.get_future();
      asio::post(strand_, [packaged = std::move(packaged)]() mutable { packaged(); });
      return result;
    }

   private:
    Threads& threads_;
    asio::strand<asio::thread_pool::executor_type> strand_;
  };

  bool start_thread() {
    if (threads_.size() == max_threads_) return false;
    if (!pool_) pool_ = std::make_unique<asio::thread_pool>(0);
    threads_.reserve(threads_.size() + 1);
    const std::optional<pthread_t> thread = start_thread_in(*pool_);
    if (thread) threads_.push_back(*thread);
    return thread.has_value();
  }

  std::size_t max_threads_;
  std::mutex mutex_;
  std::unique_ptr<asio::thread_pool> pool_;
  std::vector<pthread_t> threads_;
  std::size_t open_lanes_ = 0;
};

ThreadPool::ThreadPool(std::size_t max_threads) : threads_(std::make_unique<Threads>(max_threads)) {}

ThreadPool::~ThreadPool() = default;

std::unique_ptr<Lane> ThreadPool::try_open_lane() {
  return threads_->try_open_lane();
}

}  // namespace yamlx
