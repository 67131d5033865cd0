#pragma once

#include "verification/grading/formats/request.hpp"
#include "verification/grading/formats/tecplot_zone.hpp"

namespace detcert {

/// Gathers the wanted columns of a Tecplot file, with a part for each zone.
class ZoneTable {
 public:
  /// The request must outlive this.
  explicit ZoneTable(const FileRequest& request);

  /// For the zones that follow. A second list is a restart's.
  void name_variables(std::vector<std::string> names);
  [[nodiscard]] std::size_t variables() const { return names_.size(); }
  void add(const Zone& zone, const ZoneText& text);
  TableReading take();

 private:
  [[nodiscard]] std::optional<double> time_of(const ZoneText& text) const;
  /// Whether they are at the cells' centres. Nothing for a zone without values, as a grid is.
  [[nodiscard]] std::optional<bool> place_of_values(const Zone& zone,
                                                    const ColumnPlaces& places) const;

  const FileRequest& request_;
  ColumnRequest wanted_;  ///< without the zone in its chosen names
  std::optional<std::string> chosen_zone_;
  TableReading reading_;
  std::vector<std::string> names_;
  bool restarted_ = false;  ///< the variables were named again, and no zone has come since
  std::size_t zones_seen_ = 0, idle_zones_ = 0;
  std::size_t rows_ = 0;
};

}  // namespace detcert
