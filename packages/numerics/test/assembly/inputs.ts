export let input: usize = 0;
export let output: usize = 0;
export let table: usize = 0;
