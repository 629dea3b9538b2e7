#include <fcntl.h>
#include <unistd.h>

#include <array>

#include "io/file.hpp"
#include "yamlx/stream/io.hpp"

namespace yamlx {
namespace {

class FileSource final : public ByteSource {
 public:
  FileSource(File file, bool has_path)
      : file_(std::move(file)), is_regular_(file_.is_regular()), has_path_(has_path) {}

  std::size_t read(std::span<char> buffer) override { return file_.read(buffer); }
  [[nodiscard]] bool is_stalled() const override { return !is_regular_ && !file_.has_input(); }
  [[nodiscard]] std::string name() const override { return file_.name(); }
  [[nodiscard]] bool is_rereadable() const override { return is_regular_ && has_path_; }

 private:
  File file_;
  bool is_regular_;
  bool has_path_;
};

}  // namespace

std::unique_ptr<ByteSource> open_input(const std::string& path) {
  if (path == "-") return std::make_unique<FileSource>(File::duplicate(STDIN_FILENO, "<stdin>"), false);
  return std::make_unique<FileSource>(File::open(path, O_RDONLY), true);
}

std::string read_up_to(ByteSource& source, std::size_t size) {
  std::string text;
  std::array<char, 16384> buffer{};
  for (std::size_t count = 1; count > 0 && text.size() <= size; text.append(buffer.data(), count))
    count = source.read(buffer);
  return text;
}

}  // namespace yamlx
