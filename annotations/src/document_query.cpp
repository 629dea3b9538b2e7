#include "yamlx/annotations/document_query.hpp"

#include <fmt/format.h>

#include <map>

#include "builtin/placeholders.hpp"
#include "expander.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations {
namespace {

class NoEvents final : public EventSink {
 public:
  void write(std::span<const Event> /*events*/) override {}
  void flush() override {}
};

/// Each name, with the keys that follow it somewhere. They may be part of it, as in a log's `http.status`.
void gather_names(const expression::Node& node, std::map<std::string, std::string>& paths) {
  if (node.kind == expression::Node::Kind::Name)
    paths.emplace(node.value.get<expression::Text>().view, node.path);
  for (const expression::Node& operand : node.operands) gather_names(operand, paths);
}

}  // namespace

class DocumentQuery::State {
 public:
  State(Context& context, const ProcessorOptions& options, std::span<const Filter> filters, const Text& text)
      : expander_(context, options, no_output_, externals_of(options)),
        option_(text.option),
        scalar_{text.text, {1, 1, text.origin}},
        index_(context.budget()) {
    for (const Filter& filter : filters) expander_.expressions().add(filter);
    Surroundings surroundings = expander_.surroundings();
    surroundings.origin = text.origin;
    expander_.exchange_surroundings(surroundings);
    if (text.kind == Kind::Path) {
      compile_path();
    } else {
      condition_ = expander_.expressions().compile(scalar_);
      gather_names(condition_.expression->root(), paths_);
      for (const auto& [name, path] : paths_) unknown_names.insert(name);
    }
  }

  void observe_framing(const Event& event) { expander_.observe_framing(event); }

  bool is_true_of(const TapeNode& root) {
    bool is_true = false;
    in_document(root, [&] {
      std::erase_if(unknown_names, [&](const std::string& name) {
        return expander_.lookup(scalar_.position).find_name(name, paths_.at(name)) ||
               expander_.lookup(scalar_.position).find(paths_.at(name));
      });
      is_true = expander_.expressions().is_truthy(condition_);
    });
    return is_true;
  }

  std::string path_for(const TapeNode& root, std::uint64_t index) {
    index_.clear();
    index_.append({fmt::to_string(index), root.head().position});
    std::string path;
    const auto fill_all = [&] {
      for (const Piece& piece : pieces_) (path += piece.literal) += fill(piece);
      refuse_leaving(path += last_literal_);
    };
    in_document(root, [&] {
      expander_.scopes().with_local("index", Value({index_, {}}, expander_.kept()), nullptr, fill_all);
    });
    return path;
  }

  std::set<std::string> unknown_names;

 private:
  struct Piece {
    std::string literal;  ///< before it
    std::string_view name;
    std::optional<expression::Written> expression;
  };

  void compile_path() {
    for (std::size_t offset = 0;
         const std::optional<Placeholder> placeholder = take_literal(scalar_.text, offset, last_literal_);) {
      Piece& piece = pieces_.emplace_back(Piece{std::exchange(last_literal_, {}), placeholder->name, {}});
      const std::string_view inside =
          placeholder->expression.empty() ? placeholder->name : placeholder->expression;
      if (inside != piece.name) piece.name = {};
      if (!placeholder->is_like_name() || expander_.expressions().is_well_formed(inside, scalar_.position))
        piece.expression = expander_.expressions().compile(scalar_, placeholder->start, inside.size());
      offset += inside.size() + std::string_view("${}").size();
    }
    if (pieces_.empty() || last_literal_.find("${") != std::string::npos)
      throw InputError(codes::usage, scalar_.position,
                       fmt::format("{} needs a closed ${{...}} in its pattern, in single quotes so that the "
                                   "shell leaves it, as in 'out/${{index}}.yaml'",
                                   option_));
  }

  /// A mistake is the document's, since the text has compiled.
  template <typename Work>
  void in_document(const TapeNode& root, const Work& work) {
    const Value whole(root, expander_.kept());
    expander_.meter().allow(static_cast<std::uint64_t>(root.tape().end()));
    expander_.scopes().set_record(whole.kind() == EventKind::MappingStart ? &whole : nullptr);
    try {
      expander_.scopes().with_local("item", whole, nullptr, work);
    } catch (const InputError& error) {
      const Diagnostic& cause = error.diagnostic();
      throw InputError({cause.code,
                        whole.position(),
                        fmt::format("{} fails on this document: {}", option_, cause.message),
                        "",
                        {{cause.position, "at this place"}}});
    }
    expander_.scopes().set_record(nullptr);
    expander_.end_document();
  }

  std::string fill(const Piece& piece) {
    std::string text;
    const std::optional<Value> value =
        piece.name.empty() ? std::nullopt : expander_.lookup(scalar_.position).find(piece.name);
    if (value && (value->kind() != EventKind::Scalar || is_null(*value, expander_.typer()))) {
      refuse(fmt::format("{} is {}", in_quotes(piece.name),
                         value->kind() == EventKind::Scalar ? "null" : describe(value->node())));
    } else if (value) {
      text = value->text();
    } else if (piece.expression) {
      expander_.expressions().append_text(*piece.expression, text, false);
    } else {
      text = expander_.lookup(scalar_.position).get(piece.name).text();
    }
    if (text.find('/') != std::string::npos)
      refuse(in_quotes(text) +
             " cannot be part of a file's name; the filter replace('/', '_') makes one that can");
    if (has_unprintable(text) || text.find_first_of("\t\n") != std::string::npos)
      refuse(in_quotes(text) + " has a control character, which cannot be part of a file's name");
    return text;
  }

  void refuse_leaving(const std::string& path) const {
    constexpr std::size_t longest_name = 255;
    for (std::size_t start = pieces_.front().literal.rfind('/') + 1; start <= path.size();) {
      const std::string_view name = std::string_view(path).substr(start, path.find('/', start) - start);
      if (name.empty() || name == "." || name == "..")
        refuse(fmt::format("the path {} has the part {}, which names no file or folder of its own",
                           in_quotes(path), in_quotes(name)));
      if (name.size() > longest_name) refuse(in_quotes(name) + " is too long for a file's name");
      start += name.size() + 1;
    }
  }

  [[noreturn]] void refuse(const std::string& complaint) const {
    throw InputError(codes::expression, scalar_.position, complaint);
  }

  NoEvents no_events_;
  Batch<Event> no_output_{no_events_};
  Expander expander_;
  std::string_view option_;
  Event scalar_;
  expression::Written condition_;
  std::map<std::string, std::string> paths_;
  std::vector<Piece> pieces_;
  std::string last_literal_;
  Tape index_;
};

DocumentQuery::DocumentQuery(Context& context, const ProcessorOptions& options,
                             std::span<const Filter> filters, const Text& text)
    : state_(std::make_unique<State>(context, options, filters, text)) {}

DocumentQuery::~DocumentQuery() = default;

void DocumentQuery::observe_framing(const Event& event) {
  state_->observe_framing(event);
}

bool DocumentQuery::is_true_of(const TapeNode& root) {
  return state_->is_true_of(root);
}

std::string DocumentQuery::path_for(const TapeNode& root, std::uint64_t index) {
  return state_->path_for(root, index);
}

const std::set<std::string>& DocumentQuery::unknown_names() const {
  return state_->unknown_names;
}

}  // namespace yamlx::annotations
