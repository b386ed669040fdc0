-- Cells to typed values. Each returns null for a cell that it cannot read.

create macro tidy(cell) as case
    when strlen(cell) = length(cell) and not regexp_matches(cell, '[\x00-\x1f]') then trim(cell)
    else trim(nfc_normalize(regexp_replace(
        regexp_replace(cell, '[\x00\x{200b}\x{feff}]', '', 'g'), '[\pZ\t\r\n]+', ' ', 'g'
    )))
end;

-- What word processors and East Asian keyboards put in place of plain characters.
create macro plain_letters(cell) as translate(
    cell,
    '‘’“”–—．＿０１２３４５６７８９ＡＢＣＤＥＦＧＨＩＪＫＬＭＮＯＰＱＲＳＴＵＶＷＸＹＺ'
    || 'ａｂｃｄｅｆｇｈｉｊｋｌｍｎｏｐｑｒｓｔｕｖｗｘｙｚ',
    '''''""--._0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz'
);

-- A spreadsheet takes an id or a stratum for a number, and writes 12 as 12.0 or 1.2E+01.
create macro plain(cell) as case
    when regexp_full_match(cell, '\d+\.0') then cell[:-3]
    when regexp_full_match(cell, '\d(\.\d+)?E\+0\d') and cell::double = round(cell::double)
        then cell::double::bigint::varchar
    when strlen(cell) = length(cell) then cell
    else plain_letters(cell)
end;

create macro is_blank(cell) as
cell in ('', 'NA', 'N/A', 'n/a', '#N/A', 'NULL', 'NaN');

-- Tag, site and node codes are matched in capitals. Longer names stay as they were typed.
create macro as_code(cell) as case
    when regexp_full_match(cell, '\w{2,8}\.') then upper(cell[:-2])
    when cell = upper(cell) then cell
    when regexp_full_match(cell, '(?i)[a-z0-9]{1,6}(_[a-z])?|[0-9a-f.]+') then upper(cell)
    else cell
end;

create macro signed(cell) as regexp_replace(
    regexp_replace(replace(cell, '−', '-'), '^\((.+)\)$', '-\1'), '^([\d., ]+)-$', '-\1'
);

-- `decimal_mark` is null where the file does not show which mark it uses.
create macro plain_number(cell, decimal_mark) as case
    when regexp_full_match(cell, '[-+]?\d+([eE][-+]?\d+)?') then cell
    when regexp_full_match(cell, '[-+]?\d{1,3}( \d{3})+([.,]\d+)?')
        then replace(replace(cell, ' ', ''), ',', '.')
    when decimal_mark = ',' and regexp_full_match(cell, '[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?')
        then replace(replace(cell, '.', ''), ',', '.')
    when decimal_mark = ',' and regexp_full_match(cell, '[-+]?\d*,\d+([eE][-+]?\d+)?')
        then replace(cell, ',', '.')
    when decimal_mark = '.' and regexp_full_match(cell, '[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?')
        then replace(cell, ',', '')
    when decimal_mark is null and regexp_full_match(cell, '[-+]?[1-9]\d{0,2}\.\d{3}') then null
    when regexp_full_match(cell, '[-+]?(\d+\.\d*|\.\d+)([eE][-+]?\d+)?') then cell
end;

-- A list of one gives a value a name. A macro would copy the whole expression to each of its uses,
-- and planning those copies takes longer than reading most files.
create macro as_number(cell, decimal_mark) as [
    amount
    for amount in [try_cast(plain_number(typed, decimal_mark) as double) for typed in [signed(cell)]]
    if isfinite(amount)
][1];

create macro as_integer(cell, decimal_mark) as case
    when regexp_full_match(cell, '-?\d+') then try_cast(cell as bigint)
    -- One fish or a thousand: only a file with decimal commas settles it.
    when decimal_mark is distinct from ',' and regexp_full_match(cell, '[1-9]\d{0,2}\.000')
        then null
    else [try_cast(n as bigint) for n in [as_number(cell, decimal_mark)] if n = floor(n)][1]
end;

create macro as_boolean(cell) as case
    when rtrim(lower(cell), '.') in ('true', 't', 'yes', 'y', '1', '1.0') then true
    when rtrim(lower(cell), '.') in ('false', 'f', 'no', 'n', '0', '0.0') then false
end;

create macro clock_time(cell) as try_strptime(
    cell,
    ['%H:%M:%S', '%H:%M', '%I:%M:%S %p', '%I:%M %p', '%I:%M%p', '%H:%M:%S.%n', '%I:%M:%S.%n %p']
)::time;

create macro as_time(cell) as case
    when regexp_full_match(cell, '0\.\d+')
        then time '00:00' + to_seconds(round(cell::double * 86400))
    else clock_time(cell)
end;

create macro written_day(cell, is_day_first) as case
    when regexp_full_match(cell, '\d{4}[-/.]\d\d?[-/.]\d\d?')
        then try_strptime(translate(cell, '/.', '--'), '%Y-%m-%d')
    when regexp_full_match(cell, '\d\d?[-/.]\d\d?[-/.](\d\d|\d{4})') and is_day_first
        then try_strptime(translate(cell, '/.', '--'), ['%d-%m-%y', '%d-%m-%Y'])
    when regexp_full_match(cell, '\d\d?[-/.]\d\d?[-/.](\d\d|\d{4})')
        then try_strptime(translate(cell, '/.', '--'), ['%m-%d-%y', '%m-%d-%Y'])
    when regexp_full_match(cell, '(19|20)\d{6}') then try_strptime(cell, '%Y%m%d')
    else try_strptime(
        regexp_replace(cell, '[-,. ]+', ' ', 'g'),
        ['%d %b %y', '%d %b %Y', '%d %B %Y', '%b %d %Y', '%B %d %Y']
    )
end::date;

create macro time_pattern() as '[T ]+(\d\d?:\d\d[\d:.]*(?: ?[AaPp][Mm])?) ?(Z|UTC|[-+]\d\d:?\d\d)?$';

-- The date and time as they stand in the cell, whatever offset follows them.
create macro written_time(cell, is_day_first) as case
    -- A spreadsheet's serial number of days.
    when regexp_full_match(cell, '[2-7]\d{4}([.,]\d+)?')
        then timestamp '1899-12-30' + to_seconds(round(replace(cell, ',', '.')::double * 86400))
    else
        [written_day(day, is_day_first) for day in [regexp_replace(cell, time_pattern(), '')]][1]
        + clock_time(coalesce(nullif(regexp_extract(cell, time_pattern(), 1), ''), '0:00'))
end;

create macro offset_minutes(cell) as
try_cast(regexp_extract(cell, ':\d\d[\d.]* ?([-+]\d\d):?\d\d$', 1) as integer) * 60
+ try_cast(regexp_replace(cell, '^.*([-+])\d\d:?(\d\d)$', '\1\2') as integer);

-- R writes clock times with a Z, so an offset of zero moves nothing.
create macro as_timestamp(cell, is_day_first, clock_minutes) as
written_time(cell, is_day_first)
+ to_minutes(coalesce(clock_minutes - nullif(offset_minutes(cell), 0), 0));

create macro in_our_era(moment) as nullif(greatest(moment, '0999-12-31'), '0999-12-31');

-- Only a month-first time with a year of four digits.
create macro ptagis_time(cell) as
in_our_era(try_strptime(cell, ['%m/%d/%Y %I:%M:%S %p', '%m/%d/%Y %H:%M']));

-- A local date is never moved to another clock: an evening's catch would slip a day.
create macro as_date(cell, is_day_first, clock_minutes) as
as_timestamp(cell, is_day_first, if(clock_minutes = 0, 0, null))::date;
