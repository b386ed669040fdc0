models:
  - name: caveats
    description: >
      One row for each doubt about an estimate, or remark on it. An estimate's status is the worst of
      its rows here, and its note is made from them.
    columns:
      - {name: estimate_id, data_type: varchar, description: '{{ doc("estimate_id") }}'}
      - {name: caveat, data_type: varchar, description: "Its code, from `caveat_kinds`."}
      - {name: message, data_type: varchar, description: "What was seen, which way it may push the figure, and what would mend it."}
      - {name: status, data_type: varchar, description: "The status that it brings; `ok` for one too small to matter."}
      - {name: check_name, data_type: varchar, description: "The check that found it."}
      - {name: seen, data_type: varchar, description: "What was seen."}
      - {name: pushes, data_type: varchar, description: "Whether it may make the figure too `low`, too `high`, or `either`."}
      - {name: mend, data_type: varchar, description: "What would mend it."}

  - name: caveat_kinds
    description: One row for each code that a caveat may have.
    constraints:
      - {type: primary_key, columns: [caveat]}
    columns:
      - {name: caveat, data_type: varchar, description: "The code."}
      - {name: check_name, data_type: varchar, description: "`ledger`, `effort`, `bounds`, `sample`, `fit`, `night`, `remark` or `other`."}
      - {name: label, data_type: varchar, description: "What it means, in a few words."}
      - {name: mend, data_type: varchar, description: "What usually mends it."}

  - name: fish_ledger
    description: >
      One row for each study, file and outcome: where every kept row went, and so which files are
      behind a figure. A file's `n_rows` add up to its `rows_kept` in `input_files`.
    columns:
      - {name: study_id, data_type: varchar, description: "The study that used the rows or passed them over; null if they are no study's."}
      - {name: file, data_type: varchar, description: "The path in the basin."}
      - {name: outcome, data_type: varchar, description: "`used`, `describes the basin`, or why the rows are not used."}
      - {name: n_rows, data_type: bigint, description: "The rows. Each is counted once, under the first study that uses it."}
      - {name: n_shared_rows, data_type: bigint, description: "Further rows that this study uses, which are counted under another."}

  - name: study_effort
    description: >
      One row for each study and each season, set of places or rate that it depends on: how much of
      it was watched.
    columns:
      - {name: study_id, data_type: varchar, description: '{{ doc("study_id") }}'}
      - {name: place, data_type: varchar, description: "The site, trap or stream that the row is about, or `all`."}
      - {name: subgroup, data_type: varchar, description: "The life stage, survey or rate that the row is about, or `all`."}
      - {name: unit, data_type: varchar, description: "What `n_watched` and `n_due` count, such as days or transects."}
      - {name: n_watched, data_type: double, description: "Those that were watched."}
      - {name: n_due, data_type: double, description: "Those that should have been."}
      - {name: share_watched, data_type: double, description: "The share of the fish that probably passed while and where someone watched."}
      - {name: is_filled, data_type: boolean, description: "Whether the figure fills the rest in. If not, it leaves them out."}
      - {name: evidence, data_type: varchar, description: "What shows that something was missed."}
