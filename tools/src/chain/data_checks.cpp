#include "chain/data_checks.hpp"

namespace yamlx::tools {
namespace {

constexpr Code nothing_to_check{"nothing-to-check"};

}  // namespace

DataChecks::DataChecks(Chain& chain, const Outlets& outlets)
    : chain_(chain),
      options_(chain.options()),
      findings_(outlets.findings),
      dialect_validator_(make_dialect_validator(chain.dialects(), findings_, shapes_)) {
  Context& context = chain.context();
  std::vector<shex::SchemaFile> shex_files;
  for (const std::string& name : options_.schemas) {
    const SchemaFile file = with_run_errors([&] { return find_schema(chain, name); });
    if (file.format == SchemaFormat::Yammm) {
      data_validators_.push_back(yammm_schemas_.emplace_back(load_yammm(context, file, outlets.problems))
                                     ->make_validator(context, findings_));
    } else if (file.format == SchemaFormat::Adl) {
      if (!adl_model_) adl_model_.emplace(context);
      with_run_errors([&] { adl_model_->read(*context.links().open(file.address, {})); });
    } else {
      shex_files.push_back(file.as_shex());
    }
  }
  if (adl_model_ || !options_.type.empty()) add_adl_validator();
  for (const auto& validator : data_validators_) data_.sinks.push_back(validator.get());
  const ShexOptions& shex = options_.shex;
  if (!shex_files.empty()) {
    shex_.emplace(chain, shex_files, outlets);
  } else if (shex.shape_map || !shex.shape_map_file.empty() || !shex.externals.empty() ||
             options_.writes_result_map) {
    throw RunError(codes::usage, {},
                   "shape maps and --externals are for ShEx; name such a schema with --schema FILE");
  }
}

void DataChecks::add_adl_validator() {
  require(adl_model_ && !options_.type.empty(),
          "an ADL --schema and --type NAME, the object that each document is a subtype of, need each other");
  StopAtError problems;
  with_run_errors([&] { adl_model_->check_values(problems); });
  data_validators_.push_back(adl_model_->make_validator(options_.type, options_.aspect, findings_));
}

void DataChecks::check(const std::string& file, ByteSource& source) {
  const InputFormat format = chain_.format_of(file);
  if (shex_ && (format == InputFormat::Turtle || format == InputFormat::NTriples)) {
    has_read_rdf_ = true;
    shex_->check_rdf(file, source, format == InputFormat::Turtle ? RdfSyntax::Turtle : RdfSyntax::NTriples);
  } else {
    check_instances(file, source);
  }
  ++finished_files_;
}

void DataChecks::check_instances(const std::string& file, ByteSource& source) {
  if (!shex_ && options_.dialects.empty() && !data_.sinks.empty())
    return chain_.run(file, source, DataTarget{&data_, Effort::Heavy}, findings_);
  const std::unique_ptr<shex::InstanceValidator> shapes = shex_ ? shex_->for_instances() : nullptr;
  shapes_.sinks.assign(shapes ? 1 : 0, shapes.get());
  TripleSink& graph = options_.vocab.empty() ? *dialect_validator_ : shapes_;
  chain_.run(file, source,
             GraphTarget{&graph, shapes ? Effort::Heavy : Effort::Light, shapes != nullptr,
                         data_.sinks.empty() ? nullptr : &data_},
             findings_);
  if (shapes) shapes->finish();
}

void DataChecks::finish() {
  // What seems to be missing may be in the part that was not read.
  if (finished_files_ < options_.files.size()) return;
  for (const auto& validator : data_validators_) validator->finish();
}

void DataChecks::end_results() {
  if (shex_) shex_->end_results();
}

bool DataChecks::are_files_independent() const {
  return yammm_schemas_.empty() && !options_.writes_result_map && chain_.adl_files() < 2;
}

std::uint64_t DataChecks::checked() const {
  if (shex_) return shex_->checked_nodes();
  return data_validators_.empty() ? chain_.mapped_documents() : data_validators_.front()->documents();
}

void DataChecks::require_something_checked() const {
  if (checked() > 0) return;
  require(!options_.dialects.empty() || !options_.schemas.empty() || options_.files.empty(), no_schema);
  if (options_.allow_empty) return;
  std::string reason = "the input has no document to check";
  if (has_read_rdf_) reason = "the graph has no subject that is no object, so it needs a --shape-map";
  if (options_.shex.shape_map || !options_.shex.shape_map_file.empty())
    reason = "the shape map selects no node";
  if (options_.files.empty()) reason = no_data_file;
  throw InputError(nothing_to_check, {}, reason + "; --allow-empty accepts that");
}

}  // namespace yamlx::tools
