// serd reads Turtle, and each line of N-Triples that is not of the plainest kind. Nearly all are, and taking
// those apart here is several times as fast, because it copies nothing.

#include "yamlx/stream/rdf_reader.hpp"

#include <vector>

#include "rdf/serd_parser.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/terms.hpp"

namespace yamlx {
namespace {

constexpr std::size_t read_size = std::size_t{64} * 1024;

/// The bytes of a source without a byte-order mark. Of a pipe, the first are kept for messages.
class Chunks {
 public:
  Chunks(Context& context, ByteSource& source)
      : origins_(context.origins()),
        source_(source),
        origin_(origins_.add_file({source.name(), source.is_rereadable()})),
        buffer_(read_size) {}

  std::string_view next() {
    std::string_view bytes(buffer_.data(), source_.read(buffer_));
    if (std::exchange(is_first_, false) && bytes.starts_with("\xEF\xBB\xBF")) {
      bytes.remove_prefix(3);
      if (bytes.empty()) return next();
    }
    if (wants_head_) wants_head_ = origins_.extend_head(origin_, bytes);
    return bytes;
  }

  [[nodiscard]] Origin origin() const { return origin_; }

 private:
  Origins& origins_;
  ByteSource& source_;
  Origin origin_;
  std::vector<char> buffer_;
  bool is_first_ = true;
  bool wants_head_ = !source_.is_rereadable();
};

/// Whether the text is printable ASCII without these characters. It is written so that it can be vectorised.
template <char... Excluded>
bool is_plain(std::string_view text) {
  unsigned char is_suspect = 0;
  for (const char byte : text)
    is_suspect |=
        static_cast<unsigned char>((static_cast<signed char>(byte) < ' ') | ((byte == Excluded) | ...));
  return is_suspect == 0;
}

/// Removes "<iri>" and `after` from the line.
bool take_iri(std::string_view& line, std::string_view after, std::string_view& iri) {
  const std::size_t end = line.find('>');
  if (!line.starts_with('<') || end == std::string_view::npos) return false;
  iri = line.substr(1, end - 1);
  line.remove_prefix(end + 1);
  if (!line.starts_with(after) || !is_plain<' ', '<', '"', '{', '}', '|', '^', '`', '\\'>(iri) ||
      !has_scheme(iri))
    return false;
  line.remove_prefix(after.size());
  return true;
}

bool take_object(std::string_view& line, RdfNode& object) {
  if (!line.starts_with('"')) return take_iri(line, " .", object.text);
  const std::size_t end = line.find('"', 1);
  if (end == std::string_view::npos) return false;
  object = {NodeKind::Literal, line.substr(1, end - 1)};
  line.remove_prefix(end + 1);
  if (!is_plain<'\\'>(object.text) &&
      (object.text.find_first_of("\\\r") != std::string_view::npos || !is_utf8(object.text)))
    return false;
  if (line == " .") {
    line = {};
    return true;
  }
  if (!line.starts_with("^^")) return false;
  line.remove_prefix(2);
  return take_iri(line, " .", object.datatype) && object.datatype != xsd_string;
}

class NTriplesReader {
 public:
  NTriplesReader(const Limits& limits, const std::string& base, Origin origin, RdfSink& sink)
      : limits_(limits), sink_(sink), serd_(limits, RdfSyntax::NTriples, base, sink), start_{1, 1, origin} {}

  void read(Chunks& chunks) {
    std::string unfinished;
    for (std::string_view bytes = chunks.next(); !bytes.empty(); bytes = chunks.next()) {
      for (std::size_t end = 0; (end = bytes.find('\n')) != std::string_view::npos;
           bytes.remove_prefix(end + 1)) {
        take_line(unfinished.empty() ? bytes.substr(0, end) : unfinished.append(bytes.substr(0, end)));
        unfinished.clear();
      }
      unfinished += bytes;
      if (unfinished.size() > limits_.max_scalar_size()) limits_.refuse_scalar_size(start_);
    }
    take_line(unfinished);
  }

 private:
  void take_line(std::string_view line) {
    if (line.ends_with('\r')) line.remove_suffix(1);
    if (!line.empty() && !take_plain_line(line))
      serd_.read([&line] { return std::exchange(line, {}); }, start_);
    ++start_.line;
  }

  bool take_plain_line(std::string_view line) {
    const std::size_t size = line.size();
    RdfNode subject;
    std::string_view predicate;
    RdfNode object;
    if (!take_iri(line, " ", subject.text) || !take_iri(line, " ", predicate)) return false;
    const Position position{start_.line, size - line.size() + 1, start_.origin};
    if (!take_object(line, object) || !line.empty()) return false;
    sink_.add(subject, predicate, object, position);
    return true;
  }

  const Limits& limits_;
  RdfSink& sink_;
  SerdParser serd_;
  Position start_;  ///< of the current line
};

}  // namespace

void read_rdf(Context& context, ByteSource& source, RdfSyntax syntax, const std::string& base,
              RdfSink& sink) {
  Chunks chunks(context, source);
  if (syntax == RdfSyntax::NTriples)
    return NTriplesReader(context.limits(), base, chunks.origin(), sink).read(chunks);
  SerdParser(context.limits(), syntax, base, sink)
      .read([&chunks] { return chunks.next(); }, {1, 1, chunks.origin()});
}

}  // namespace yamlx
