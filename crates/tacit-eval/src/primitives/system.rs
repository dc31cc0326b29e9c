//! Exceptions, channels, and the little else that comes from outside.

use super::{Outcome, primitives, span};
use crate::runtime::{Family, Heap, Kind, Predefined, Runtime, Stop, TypeId, Value};

primitives! {
    failwith(rt, message) => raise(rt, Predefined::Failure, message)?;
    invalid_arg(rt, message) => raise(rt, Predefined::InvalidArgument, message)?;
    exception_name(rt, exception) => rt.heap.field(rt.identity(exception)?, 0);
    exception_to_string(rt, exception) => {
        let text = describe(rt, exception)?;
        rt.heap.string(text.as_bytes())
    };
    refuse(rt, what) => {
        let what = String::from_utf8_lossy(rt.text(what)?);
        Err(Stop::system(&format!("{what}: a Tacit program can use only the standard streams")))?
    };
    exit(_, status) => Err(Stop::Exit(status.to_int()? as i32))?;
    output_string(rt, channel, text) => {
        let (channel, _) = (number(rt, channel)?, rt.text(text)?);
        rt.channels.write(channel, rt.heap.bytes(text)).map(|()| Value::UNIT)?
    };
    flush(rt, channel) => number(rt, channel).and_then(|channel| rt.channels.flush(channel)).map(|()| Value::UNIT)?;
    channel_close(rt, channel) => {
        number(rt, channel).and_then(|channel| rt.channels.close(channel)).map(|()| Value::UNIT)?
    };
    channel_position(rt, channel) => Value::size(rt.channels.positions[number(rt, channel)?]);
    input_char(rt, _channel) => Value::char(*rt.channels.read(1, None)?.first().ok_or(END_OF_FILE)?);
    input_line(rt, _channel) => input_line(rt)?;
    input(rt, _channel, bytes, start, count) => {
        let (start, count) = span(start, count, rt.heap.len(bytes.expect(Kind::BYTES)?), "input")?;
        let read = rt.channels.read(count, None)?;
        rt.heap.bytes_mut(bytes)[start..][..read.len()].copy_from_slice(&read);
        Value::size(read.len())
    };
    time(rt, _unit) => rt.heap.float(rt.channels.host.seconds());
    entropy(rt, _unit) => Value::int((rt.channels.host.entropy() >> 34) as i64);
    arguments(rt, _unit) => {
        let words: Vec<Value> = rt.channels.host.arguments().iter().map(|word| rt.heap.string(word.as_bytes())).collect();
        rt.heap.block(Kind::ARRAY, &words)
    };
    random_words(rt, seeds) => random_words(rt, seeds)?;
}

const END_OF_FILE: Stop = Stop::Throw(Predefined::EndOfFile, None);

fn raise(rt: &mut Runtime, exception: Predefined, message: Value) -> Outcome {
    Err(Stop::Raise(rt.heap.pair(Kind::EXCEPTION, rt.globals[exception as usize], message.expect(Kind::STRING)?)))
}

fn number(rt: &Runtime, channel: Value) -> Result<usize, Stop> {
    let is_declared = channel.is_pointer() && channel.kind().family() > Family::PIECE;
    let number = is_declared.then(|| rt.heap.field(channel, 0));
    (0..3).find(|&stream| number == Some(Value::size(stream))).ok_or_else(|| Stop::system("Bad file descriptor"))
}

fn input_line(rt: &mut Runtime) -> Outcome {
    let mut line = Vec::new();
    while line.pop_if(|last| *last == b'\n').is_none() {
        Heap::afford(line.len() / 8)?;
        match rt.channels.read(usize::MAX, Some(b'\n'))? {
            more if !more.is_empty() => line.extend(more),
            _ if line.is_empty() => return Err(END_OF_FILE),
            _ => break,
        }
    }
    Ok(rt.heap.string(&line))
}

/// `Printexc.to_string`, which in OCaml sees only numbers and strings.
fn describe(rt: &mut Runtime, exception: Value) -> Result<String, Stop> {
    let identity = rt.identity(exception)?;
    let is = |predefined: Predefined| identity == rt.globals[predefined as usize];
    let name = String::from_utf8_lossy(rt.exception_name(exception)?).into_owned();
    if is(Predefined::StackOverflow) || is(Predefined::OutOfMemory) {
        return Ok(name.replace('_', " "));
    } else if exception == identity {
        return Ok(name);
    }
    let located = [(Predefined::MatchFailure, 5, "Pattern matching"), (Predefined::AssertFailure, 6, "Assertion")];
    if let Some((_, width, what)) = located.into_iter().find(|located| is(located.0)) {
        let place = rt.heap.field(exception, 1).expect(Kind::tuple(3))?;
        let [file, line, column] = [0, 1, 2].map(|index| rt.heap.field(place, index));
        let (file, line, column) = (String::from_utf8_lossy(rt.text(file)?), line.to_int()?, column.to_int()?);
        return Ok(format!("File \"{file}\", line {line}, characters {column}-{}: {what} failed", column + width));
    }
    let args: Vec<Value> = rt.heap.fields(exception).skip(1).collect();
    let shown = args.into_iter().map(|arg| match arg.kind() {
        Kind::INT => rt.show(arg, TypeId::ANY),
        Kind::CHAR => arg.index().to_string(),
        Kind::STRING | Kind::BYTES => format!("\"{}\"", crate::runtime::escape(rt.heap.bytes(arg), b'"')),
        Kind::FLOAT => super::conversion::string_of_float(f64::from_bits(rt.heap.bits(arg))),
        kind if !arg.is_pointer() => rt.families.tag(kind).to_string(),
        _ => "_".into(),
    });
    Ok(format!("{name}({})", shown.collect::<Vec<_>>().join(", ")))
}

/// The first state of `Random`, spread from the seeds by a chain of digests.
fn random_words(rt: &mut Runtime, seeds: Value) -> Outcome {
    const WORDS: usize = 55;
    let seeds = rt.heap.fields(seeds.expect(Kind::ARRAY)?).map(Value::to_int).collect::<Result<Vec<i64>, Stop>>()?;
    let seeds = if seeds.is_empty() { vec![0] } else { seeds };
    let (mut words, mut chain) = (std::array::from_fn::<u32, WORDS, _>(|index| index as u32), b"x".to_vec());
    for (round, seed) in seeds.iter().cycle().take(WORDS + seeds.len().max(WORDS)).enumerate() {
        chain.extend(seed.to_string().bytes());
        chain = md5::compute(&chain).to_vec();
        words[round % WORDS] ^= u32::from_le_bytes([chain[0], chain[1], chain[2], chain[3] & 0x3f]);
    }
    Ok(rt.heap.block(Kind::ARRAY, &words.map(|word| Value::int(word.into()))))
}
