let total = 0;
for (let round = 0; round < 3000; round++) {
  let text = "";
  for (let i = 0; i < 2000; i++) text += `item ${i},${(i * round) % 97};`;
  for (const record of text.split(";")) {
    if (record === "") continue;
    const fields = record.split(",");
    total += Number(fields[1]) + fields[0].toUpperCase().indexOf("M 1");
    for (const c of fields[0]) if (c === "7") total++;
  }
}
console.log(total);
