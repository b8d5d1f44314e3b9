/** While the page is slow its clock jumps at each reading, so any work seems long and the worker takes a drag over. */
export const setSlow = (page, isSlow) =>
  page.evaluate((isSlow) => {
    if (window.isSlow === undefined) {
      const { now } = Date;
      let lost = 0;
      Date.now = () => now() + (lost += window.isSlow ? 10 : 0);
    }
    window.isSlow = isSlow;
  }, isSlow);
