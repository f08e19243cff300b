//! Random tables under random options, against the network that the manual says they stand for.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use serde_json::{Value as Json, json};

use crate::support::graphs::ranked;
use crate::support::oracle::{Set, members, set_of};
use crate::support::{calls, connect, groups, numbers, run, seeds, try_rows};

const ORDER: u32 = 8;

struct Case {
    /// The statements that fill the tables `t` and `v`.
    setup: String,
    options: Json,
    vertices: BTreeSet<u32>,
    /// The number of lines of each edge, with its lower end first.
    lines: BTreeMap<(u32, u32), u32>,
}

impl Case {
    fn random(rng: &mut Rng) -> Case {
        let rows: Vec<_> =
            (0..rng.u32(1..36)).map(|_| (rng.u32(..ORDER), rng.u32(..ORDER), rng.u32(..4))).collect();
        let parallel = [json!(false), json!(true), json!("n")][rng.usize(..3)].clone();
        let is_mutual = rng.u8(..3) == 0;
        let along = |from, to| -> u32 {
            let own = rows.iter().filter(|row| (row.0, row.1) == (from, to));
            own.map(|row| if parallel == "n" { row.2 } else { 1 }).sum()
        };
        let count = |(a, b)| {
            let lines = if is_mutual { along(a, b).min(along(b, a)) } else { along(a, b) + along(b, a) };
            ((a, b), if parallel == false { lines.min(1) } else { lines })
        };
        let mut lines: BTreeMap<_, _> =
            (0..ORDER).flat_map(|b| (0..b).map(move |a| (a, b))).map(count).collect();

        let listed = rng.bool().then(|| rng.u32(..ORDER + 2));
        let mut vertices: BTreeSet<_> = rows.iter().flat_map(|row| [row.0, row.1]).chain(listed).collect();
        let mut without = Vec::new();
        for (&(a, b), count) in &mut lines {
            while *count > 0 && rng.u8(..10) == 0 {
                *count -= 1;
                without.push(if rng.bool() { json!([a, b]) } else { json!([b, a]) });
            }
        }
        vertices.retain(|&v| {
            let fails = rng.u8(..12) == 0;
            without.extend(fails.then(|| json!(v)));
            !fails
        });
        lines.retain(|(a, b), count| *count > 0 && vertices.contains(a) && vertices.contains(b));
        rng.shuffle(&mut without);

        let values: Vec<_> = rows.iter().map(|row| format!("{row:?}")).collect();
        let setup = format!(
            "DELETE FROM t; DELETE FROM v; INSERT INTO t VALUES {}; INSERT INTO v VALUES ({});",
            values.join(", "),
            json!(listed)
        );
        let options = json!({
            "parallel": parallel,
            "direction": if is_mutual { "mutual" } else { "ignore" },
            "vertices": listed.map(|_| "v"),
            "without": (!without.is_empty()).then_some(without),
            "warnings": false,
        });
        Case { setup, options, vertices, lines }
    }

    /// The network as a plain table's rows: one for each line, and a loop to keep each vertex.
    fn plain_rows(&self) -> Json {
        let lines = self.lines.iter().flat_map(|(&edge, &count)| std::iter::repeat_n(edge, count as usize));
        json!(lines.chain(self.vertices.iter().map(|&v| (v, v))).collect::<Vec<_>>())
    }

    fn lines_between(&self, one: Set, other: Set) -> u32 {
        let joins = |a: u32, b: u32| one >> a & other >> b & 1 == 1;
        self.lines.iter().filter(|&(&(a, b), _)| joins(a, b) || joins(b, a)).map(|(_, count)| count).sum()
    }

    /// The maximal sets in which every split is crossed by k lines.
    fn eccs(&self, k: u32) -> Vec<Vec<u32>> {
        let mut found: Vec<Set> = Vec::new();
        for set in (0..1 << ORDER).rev().filter(|set: &Set| set.count_ones() > 1) {
            let mut sides = (1..set).filter(|side| side & !set == 0);
            if found.iter().all(|larger| set & !larger != 0)
                && sides.all(|side| self.lines_between(side, set & !side) >= k)
            {
                found.push(set);
            }
        }
        ranked(found.into_iter().map(|set| members(set).collect()).collect())
    }

    /// The edges that are the only line across some split.
    fn bridges(&self) -> Vec<Vec<u32>> {
        let is_bridge = |&(a, b): &(u32, u32)| {
            (0..1 << ORDER)
                .any(|side| side & set_of(&[a, b]) == 1 << a && self.lines_between(side, !side) == 1)
        };
        self.lines.keys().copied().filter(is_bridge).map(|(a, b)| vec![a, b]).collect()
    }
}

const TABLES: &str = "CREATE TABLE t(src, dst, n); CREATE TABLE v(id)";

#[test]
fn every_function_answers_as_on_the_plain_table_of_the_network() {
    let db = connect();
    run(&db, TABLES);
    for (seed, mut rng) in seeds(60) {
        let case = Case::random(&mut rng);
        run(&db, &case.setup);
        let given = calls("'t'", "2", &format!("'{}'", case.options));
        let plain =
            calls(&format!("'{}'", case.plain_rows()), "2", r#"'{"parallel": true, "warnings": false}'"#);
        for ((name, sql), (_, plain)) in given.iter().zip(&plain) {
            let [found, expected] = [sql, plain].map(|sql| {
                let mut rows = try_rows(&db, sql)
                    .map_err(|error| error.to_string().replace(" that the option without leaves", ""))?;
                // These give an edge's ends in the table's order, which the plain table does not keep.
                if ["kecc_cut", "kvcc_failures"].contains(name) {
                    rows.iter_mut().for_each(|row| row.sort_by_key(|cell| format!("{cell:?}")));
                    rows.sort_by_key(|row| format!("{row:?}"));
                }
                Ok::<_, String>(rows)
            });
            assert_eq!(found, expected, "seed {seed}: {sql}");
        }
    }
}

#[test]
fn edge_components_and_bridges_count_lines_as_defined() {
    let db = connect();
    run(&db, TABLES);
    for (seed, mut rng) in seeds(150) {
        let (case, k) = (Case::random(&mut rng), rng.u32(1..6));
        run(&db, &case.setup);
        let options = &case.options;
        assert_eq!(
            groups(&db, &format!("SELECT * FROM kecc('t', {k}, '{options}')")),
            case.eccs(k),
            "seed {seed}"
        );
        let bridges = format!("SELECT source, target FROM kvcc_bridges('t', '{options}') ORDER BY 1, 2");
        assert_eq!(numbers(&db, &bridges), case.bridges(), "seed {seed}");
    }
}

#[test]
fn an_edge_comes_back_with_its_ends_as_the_table_has_them() {
    let db = connect();
    for (seed, mut rng) in seeds(40) {
        // In a star every edge is a failure. Some have several rows, in either order.
        let mut row = |_| if rng.bool() { (20, rng.u32(..40)) } else { (rng.u32(..40), 20) };
        let rows: Vec<_> = (0..60).map(&mut row).collect();
        let as_written =
            |&(a, b): &(u32, u32)| if rows.contains(&(b, a)) { vec![a.min(b), a.max(b)] } else { vec![a, b] };
        let expected: BTreeSet<_> = rows.iter().filter(|(a, b)| a != b).map(as_written).collect();
        for without in [json!(null), json!([])] {
            let options = json!({"fail": "edges", "warnings": false, "without": without});
            let sql = format!("SELECT source, target FROM kvcc_failures('{}', 1, '{options}')", json!(rows));
            assert_eq!(BTreeSet::from_iter(numbers(&db, &sql)), expected, "seed {seed}");
        }
    }
}
