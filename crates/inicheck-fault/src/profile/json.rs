//! A profile as JSON.

use inicheck::wording::to_json;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{Mending, Outcome, Profile, Record, VERSION, Verdict, count_of};

pub(super) fn write(profile: &Profile) -> String {
    to_json(&AsJson(profile))
}

impl Record {
    pub(crate) fn to_json(&self) -> String {
        to_json(&AsJson(self))
    }
}

struct AsJson<T>(T);

impl Serialize for AsJson<&Profile> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (profile, all) = (self.0, Vec::from_iter(&self.0.records));
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("version", &VERSION)?;
        map.serialize_entry("name", &profile.name)?;
        map.serialize_entry("seed", &profile.seed)?;
        map.serialize_entry("complete", &profile.is_complete)?;
        for verdict in Verdict::ALL {
            map.serialize_entry(verdict.as_str(), &profile.has_master.then(|| profile.count(verdict)))?;
        }
        let counts = Mending::ALL.map(|mending| (mending.as_str().to_owned(), profile.count_mended(mending).into()));
        map.serialize_entry("fixes", &profile.has_master.then(|| serde_json::Map::from_iter(counts)))?;
        let outcomes =
            Outcome::ALL.map(|outcome| (outcome.as_str().to_owned(), count_of(&all, outcome.as_str()).into()));
        map.serialize_entry("outcomes", &profile.has_program.then(|| serde_json::Map::from_iter(outcomes)))?;
        map.serialize_entry("faults", &Vec::from_iter(profile.records.iter().map(AsJson)))?;
        map.end()
    }
}

impl Serialize for AsJson<&Record> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let record = self.0;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("number", &record.number)?;
        map.serialize_entry("file", &record.file)?;
        map.serialize_entry("line", &record.line)?;
        map.serialize_entry("kind", record.kind)?;
        map.serialize_entry("target", record.target.as_str())?;
        map.serialize_entry("section", &record.section)?;
        map.serialize_entry("item", &record.item)?;
        map.serialize_entry("diff", &record.diff)?;
        map.serialize_entry("outcome", record.result())?;
        map.serialize_entry("master", &record.verdict.map(Verdict::as_str))?;
        map.serialize_entry("finding", &record.finding)?;
        map.serialize_entry("fix", &record.mending.map(Mending::as_str))?;
        map.serialize_entry("remedy", &record.remedy)?;
        map.serialize_entry("step", &record.step)?;
        map.serialize_entry("folder", &record.folder)?;
        map.serialize_entry(
            "logs",
            &serde_json::Map::from_iter(record.logs.iter().map(|(step, log)| (step.clone(), log.as_str().into()))),
        )?;
        map.end()
    }
}
