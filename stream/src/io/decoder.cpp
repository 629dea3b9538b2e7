#include "io/decoder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <string_view>

#include "yaml/characters.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx {
namespace {

using namespace std::string_view_literals;

using yaml::byte_order_mark;

constexpr std::size_t signature_size = 4;

struct Signature {
  std::string_view pattern;  ///< "?" stands for any byte
  std::string_view encoding;
};

// YAML 1.2.2, section 5.2: a stream starts with a byte-order mark or with an ASCII character.
constexpr std::array signatures{
    Signature{"\0\0\xFE\xFF"sv, "UTF-32BE"}, Signature{"\0\0\0?"sv, "UTF-32BE"},
    Signature{"\xFF\xFE\0\0"sv, "UTF-32LE"}, Signature{"?\0\0\0"sv, "UTF-32LE"},
    Signature{"\xFE\xFF"sv, "UTF-16BE"},     Signature{"\0?"sv, "UTF-16BE"},
    Signature{"\xFF\xFE"sv, "UTF-16LE"},     Signature{"?\0"sv, "UTF-16LE"},
};

}  // namespace

std::string_view detect_encoding(std::string_view start) {
  const auto matches = [](char wanted, char found) { return wanted == '?' || wanted == found; };
  for (const Signature& signature : signatures) {
    if (std::ranges::equal(signature.pattern, start.substr(0, signature.pattern.size()), matches)) {
      return signature.encoding;
    }
  }
  return "UTF-8";
}

Decoder::Decoder(ByteSource& source, std::string encoding, LineEnds line_ends)
    : source_(source), encoding_(std::move(encoding)), line_ends_(line_ends) {}

std::size_t Decoder::read(std::span<char> buffer) {
  if (!std::exchange(has_started_, true)) start(buffer.size());
  while (true) {
    const std::size_t size = read_utf8(buffer);
    if (size == 0 || line_ends_ == LineEnds::Kept) return size;
    if (const std::size_t kept = normalize_line_ends(buffer.first(size)); kept > 0) return kept;
  }
}

std::string Decoder::complaint_about(char byte) const {
  return fmt::format(
      "{} is not valid {}; name the file's encoding with --encoding, as in --encoding cp1252",
      is_converting() ? "this text" : fmt::format("the byte 0x{:02X}", static_cast<unsigned char>(byte)),
      encoding_);
}

void Decoder::start(std::size_t read_size) {
  while (undecoded_.size() < signature_size && read_undecoded(signature_size)) {
  }
  // A mark is better evidence than an option that was meant for all the files of a run.
  const bool has_mark = undecoded_.starts_with(byte_order_mark) || undecoded_.starts_with("\xFF\xFE") ||
                        undecoded_.starts_with("\xFE\xFF");
  if (encoding_.empty() || has_mark) encoding_ = detect_encoding(undecoded_);
  if (encoding_ == "UTF-8") {
    decoded_.swap(undecoded_);
  } else {
    iconv_t converter = ::iconv_open("UTF-8", encoding_.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
      throw RunError(codes::usage, {},
                     "unknown encoding " + in_quotes(encoding_) + "; `iconv --list` names the known ones");
    }
    converter_.reset(converter);
    convert();
    while (decoded_.empty() && read_undecoded(read_size)) convert();
  }
  if (decoded_.starts_with(byte_order_mark)) decoded_.erase(0, byte_order_mark.size());
}

bool Decoder::read_undecoded(std::size_t size) {
  if (has_ended_) return false;
  const std::size_t old_size = undecoded_.size();
  undecoded_.resize(old_size + size);
  undecoded_.resize(old_size + source_.read(std::span(undecoded_).subspan(old_size)));
  has_ended_ = undecoded_.size() == old_size;
  return !has_ended_;
}

// Leaves in `undecoded_` the bytes of a character that is incomplete or invalid.
void Decoder::convert() {
  constexpr std::size_t max_growth = 12;  // one byte of TSCII can be four characters
  std::string converted(undecoded_.size() * max_growth, '\0');
  char* input = undecoded_.data();
  char* output = converted.data();
  std::size_t input_left = undecoded_.size();
  std::size_t output_left = converted.size();
  const std::size_t result = ::iconv(converter_.get(), &input, &input_left, &output, &output_left);
  if (result == static_cast<std::size_t>(-1) && errno == EILSEQ) has_ended_ = true;
  decoded_.append(converted.data(), output);
  undecoded_.erase(0, undecoded_.size() - input_left);
}

// In some encodings, iconv holds a letter back to see whether an accent follows it.
void Decoder::release_last_character() {
  std::array<char, 64> converted{};
  char* output = converted.data();
  std::size_t output_left = converted.size();
  ::iconv(converter_.get(), nullptr, nullptr, &output, &output_left);
  decoded_.append(converted.data(), output);
}

std::size_t Decoder::read_utf8(std::span<char> buffer) {
  if (is_converting()) {
    while (decoded_.empty() && read_undecoded(buffer.size())) convert();
    if (has_ended_) release_last_character();
    if (has_ended_ && !undecoded_.empty()) {
      undecoded_.clear();
      decoded_ += '\xFF';
    }
  }
  if (decoded_.empty()) return has_ended_ ? 0 : source_.read(buffer);
  const std::size_t size = decoded_.copy(buffer.data(), buffer.size());
  decoded_.erase(0, size);
  return size;
}

std::size_t Decoder::normalize_line_ends(std::span<char> text) {
  std::string_view rest(text.data(), text.size());
  std::size_t size = 0;
  while (!rest.empty()) {
    if (std::exchange(after_carriage_return_, false) && rest.front() == '\n') rest.remove_prefix(1);
    const std::string_view run = rest.substr(0, rest.find('\r'));
    if (run.data() != text.data()) std::copy(run.begin(), run.end(), text.data() + size);
    size += run.size();
    if (run.size() == rest.size()) break;
    text[size++] = '\n';
    rest.remove_prefix(run.size() + 1);
    after_carriage_return_ = true;
  }
  return size;
}

}  // namespace yamlx
